import { InputError } from '../../../data/errors.ts';
import { mean, median, rootMeanSquare } from '../../../numerics/statistics.ts';
import type { Point } from '../../types.ts';
import { insideOf, type Labelling } from '../label-pixels.ts';
import { areasOf, relabel, type Level, type LevelMap } from '../level-map.ts';
import { roughStep } from '../rungs.ts';
import type { SurfaceFit } from '../surface/fit.ts';
import { residualsOf } from '../terrace-map.ts';
import {
  atHeights,
  fitHeights,
  fitOf,
  levelAt,
  onLadder,
  resolutionOf,
  type Editing,
} from './heights.ts';
import { needless, spelt, type Note } from './notes.ts';
import type { Retraced } from './split.ts';

/** In steps: levels further apart are distinct, however rough they are. */
const DISTINCT_STEPS = 0.5;

/** The background has taken up a rise if it leaves this share of it, and the residuals grow by no more than this factor. */
const TAKEN_UP = { left: 0.1, residuals: 1.05 };

/** A level that is shown as part of another terrace, but kept out of the fit. Each is named by a pixel. */
export interface Annex {
  part: Point;
  host: Point;
}

export function namedLevel(map: LevelMap, point: Point, { frame }: Editing): Level {
  const level = levelAt(map, frame, point);
  if (!level) throw new InputError(`there is no terrace at ${spelt(point)} to merge or drop`);
  return level;
}

/**
 * Joins the levels of each group. Where a real step lies between them, one height for both would
 * bend the background and move every other terrace, so the largest part alone is fitted.
 */
export function withMerges(
  found: Labelling,
  retraced: Retraced[],
  editing: Editing,
): { known: Labelling; annexes: Annex[] } {
  const annexes: Annex[] = [];
  let known = found;
  for (const group of groupsOf(found, retraced, editing)) {
    const areas = areasOf(known.labels, known.levels.length);
    const levelOf = (point: Point): Level => namedLevel(known, point, editing);
    const rank = (point: Point): number =>
      Number(levelOf(point).isTerrace) +
      areas[known.levels.indexOf(levelOf(point))] / known.labels.data.length;
    const [host, ...parts] = [...group].sort((a, b) => rank(b) - rank(a));
    const members = [host, ...parts].map(levelOf);
    const heights = members.map(({ height }) => height);
    const rise = Math.max(...heights) - Math.min(...heights);
    const step = roughStep(known.levels);
    const targets = known.levels.map((level) => (members.includes(level) ? members[0] : level));
    const joined = relabel(known.labels, targets);
    if (rise <= resolutionOf(known, fitOf(known)) && !(rise > DISTINCT_STEPS * step)) {
      const say = (terrace: string): string =>
        `Areas of the same height were merged into ${terrace}.`;
      editing.notes.push({ code: 'merged', severity: 'info', say, on: [host] });
      known = { ...joined, fit: known.fit };
      continue;
    }
    const fit = fitHeights(editing, known, insideOf(joined), joined.levels.length);
    const isTakenUp = takesUp(fit, joined, known, members, rise, editing);
    editing.notes.push(mergedLevels(host, rise / step, isTakenUp));
    if (isTakenUp)
      known = { ...onLadder({ ...joined, levels: atHeights(joined, fit) }, step), fit };
    else annexes.push(...parts.map((part) => ({ part, host })));
  }
  return { known, annexes };
}

/** A pixel of each level that is to become one. Merges chain, and each line along a step undoes one merge across it. */
function groupsOf(map: LevelMap, retraced: Retraced[], editing: Editing): Point[][] {
  const { settings, notes } = editing;
  const levelOf = (point: Point): Level => namedLevel(map, point, editing);
  const holds = (group: Point[], point: Point): boolean =>
    group.some((member) => levelOf(member) === levelOf(point));
  const distinct = (points: Point[]): Point[] =>
    points.filter((point, k) => !holds(points.slice(0, k), point));
  const lines = new Set(retraced);
  let groups: Point[][] = [];
  for (const points of settings.merge ?? []) {
    if (distinct(points).length === 1) {
      const say = (terrace: string): string =>
        `The merge at ${spelt(points[0])} changed nothing: all its points are on ${terrace}.`;
      notes.push(needless(say, points));
    }
    const linked = groups.filter((group) => points.some((point) => holds(group, point)));
    groups = groups.filter((group) => !linked.includes(group));
    groups.push(distinct([...linked.flat(), ...points]));
    for (const line of lines) {
      const across = groups.find((group) => line.sides.every((side) => holds(group, side)));
      if (!across) continue;
      const middle = mean(line.sides.map((side) => levelOf(side).height));
      groups = [
        ...groups.filter((group) => group !== across),
        across.filter((point) => levelOf(point).height < middle),
        across.filter((point) => levelOf(point).height >= middle),
      ];
      lines.delete(line);
      const say = (terraces: string): string => `${line.name} undid a merge, at ${terraces}.`;
      notes.push({ code: 'split', severity: 'info', say, on: line.sides });
    }
  }
  for (const { name, sides } of lines) {
    const say = (terraces: string): string =>
      `${name} follows a step that is there already, at ${terraces}.`;
    notes.push(needless(say, sides));
  }
  return groups.filter((group) => group.length > 1);
}

/** Whether the members lie level under `fit` at no cost, as when a change of the tip was taken for a step. */
function takesUp(
  fit: SurfaceFit,
  joined: LevelMap,
  known: Labelling,
  members: Level[],
  rise: number,
  editing: Editing,
): boolean {
  const inside = insideOf(known);
  const apart = fitHeights(editing, known, inside, known.levels.length);
  const before = residualsOf(apart.levelled.data, inside.data, apart.heights);
  const after = residualsOf(fit.levelled.data, joined.labels.data, fit.heights);
  const spread = (residuals: Float32Array): number =>
    rootMeanSquare(Array.from(residuals.filter((_, t) => Number.isFinite(before[t]))));
  const isLevel = (member: Level): boolean => {
    const label = known.levels.indexOf(member) + 1;
    return (
      Math.abs(median(after.filter((_, t) => inside.data[t] === label))) < TAKEN_UP.left * rise
    );
  };
  return members.every(isLevel) && spread(after) <= TAKEN_UP.residuals * spread(before);
}

function mergedLevels(host: Point, steps: number, isTakenUp: boolean): Note {
  const apart = steps > 0 ? `${steps.toFixed(1)} steps apart` : 'at different heights';
  const outcome = isTakenUp
    ? 'The background now takes up the difference, which is right only if that was no real step. Other terraces that it brings to one height become one too.'
    : 'Its height is that of the largest part alone, and the rest is not fitted. Take the merge back if the step between them is real.';
  return {
    code: 'merged-levels',
    severity: 'warning',
    say: (terrace) => `The parts merged into ${terrace} were ${apart}. ${outcome}`,
    on: [host],
  };
}
