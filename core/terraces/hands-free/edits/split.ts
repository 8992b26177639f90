import { median } from '../../../numerics/statistics.ts';
import { distanceFrom, distanceToEdges, THIRDS } from '../../interior.ts';
import type { Point } from '../../types.ts';
import { denoised } from '../assign.ts';
import { components } from '../components.ts';
import { insideOf, leastArea, type Labelling } from '../label-pixels.ts';
import type { Level, LevelMap } from '../level-map.ts';
import { pointOf } from '../rasters.ts';
import { roughStep } from '../rungs.ts';
import type { SurfaceFit } from '../surface/fit.ts';
import { usableLabels } from '../usable.ts';
import { borderAlong, cutAlong, pixelsAlong, touches, type Cut } from './drawn-line.ts';
import {
  atHeights,
  fitHeights,
  nearestLevel,
  nearestRung,
  onLadder,
  ON_RUNG,
  resolutionOf,
  valuesIn,
  type Editing,
} from './heights.ts';
import { spelt, unused, type Note } from './notes.ts';

/** As shares of the scan's side: a line this near to a step is on it; a hand is usually, and at worst, this far off. */
const HAND = { steady: 0.015, usual: 0.025, astray: 0.04 };

/** In pixels. A whole side's height is surer than a point's, so it is held against a smoother texture. */
const SIDE_BLUR = 2.5;

/** In steps: real terraces swell and sag by this much, so a lower rise is no step. */
const LEAST_RISE = 0.12;

/** In thirds of a pixel: where distances stop. */
const FARTHEST = 255;

/** So many pieces of a level get a height of their own in the fit. Smaller ones are read off it. */
const MOST_PIECES = 32;

/** In steps: a drawn step this near to a whole number of them keeps both sides on the ladder. */
const WHOLE_STEPS = 0.25;

/** Beyond this many times a drawn rise, any height is near some multiple of it by chance. */
const MOST_MULTIPLE = 3;

/** A line along a step that had been found, with a pixel on each side of that step. */
export interface Retraced {
  name: string;
  sides: Point[];
}

/** Parts a terrace along each line. The pixels of all other terraces stay theirs. */
export function withSplits(
  found: Labelling,
  editing: Editing,
): { known: Labelling; retraced: Retraced[] } {
  const retraced: Retraced[] = [];
  let known = found;
  let waiting = editing.settings.split ?? [];
  for (;;) {
    const [before, refused] = [known, new Map<Point[], Note>()];
    for (const line of waiting) {
      const outcome = alongLine(known, line, editing);
      if ('fit' in outcome) known = outcome;
      else if ('sides' in outcome) retraced.push(outcome);
      else refused.set(line, outcome);
    }
    // One missed step can hide another, so a line gets another try once others have done their part.
    waiting = [...refused.keys()];
    if (known !== before && waiting.length > 0) continue;
    editing.notes.push(...refused.values());
    return { known, retraced };
  }
}

function alongLine(known: Labelling, line: Point[], editing: Editing): Labelling | Retraced | Note {
  const { frame, settings } = editing;
  const name = `The line from ${spelt(line[0])} to ${spelt(line[line.length - 1])}`;
  const path = pixelsAlong(line);
  const retraced = (share: number): Retraced | undefined => {
    const sides = borderAlong(known.labels, frame, path, pixelsOf(share, editing));
    return sides && { name, sides };
  };
  const close = retraced(HAND.steady);
  if (close) return close;
  const cut = cutAlong(known.labels, frame, path, leastArea(frame, settings));
  const reason = cut
    ? 'the two sides have the same height. Draw it closer to the step'
    : 'it leaves no flat area on one of its sides. Draw it across a terrace';
  return (
    (cut && partedBy(cut, known, name, editing)) ??
    retraced(HAND.astray) ??
    unused(`${name} split nothing: ${reason}, or take it back.`, line)
  );
}

function leastRise(map: LevelMap, fit: SurfaceFit, { levels }: Labelling): number {
  return Math.max(resolutionOf(map, fit, SIDE_BLUR), LEAST_RISE * roughStep(levels) || 0);
}

function pixelsOf(share: number, { frame }: Editing): number {
  return Math.ceil(share * Math.sqrt(frame.pixels));
}

/** The levels' interiors, less a band along the line on the levels `beside` it, as far as they can spare one. */
function clearOf(
  map: LevelMap,
  line: Uint8Array,
  beside: number[],
  width: number,
): LevelMap['labels'] {
  const labels = insideOf(map);
  const distance = distanceFrom({ ...labels, data: line });
  labels.data.forEach((label, t) => beside.includes(label) || (distance[t] = FARTHEST));
  const edgeWidth = Math.min(width, FARTHEST / THIRDS);
  const outliers = new Uint8Array(distance.length);
  const count = map.levels.length;
  return {
    ...labels,
    data: usableLabels({ labels, count, distance, outliers, edgeWidth }, edgeWidth),
  };
}

/** Nothing if the line has no step under it. */
function partedBy(
  cut: Cut,
  known: Labelling,
  name: string,
  editing: Editing,
): Labelling | undefined {
  const drawn = sidesAsDrawn(cut, known, editing);
  if (!drawn) return undefined;
  const sides = [cut.label, drawn.levels.length];
  const map = followingStep(drawn, sides, cut.line, known, editing);
  if (sides.some((label) => !map.labels.data.includes(label))) return undefined;
  const fit = fitHeights(editing, known, insideOf(map), map.levels.length);
  const rise = Math.abs(fit.heights[sides[0] - 1] - fit.heights[sides[1] - 1]);
  if (rise <= leastRise(map, fit, known)) return undefined;
  const parted = withRungs(map, fit, sides, roughStep(known.levels));
  if (parted.levels.length === 1) return undefined;
  const isAdded = parted.levels.length > known.levels.length;
  editing.notes.push({
    code: 'split',
    severity: 'info',
    say: (terraces) =>
      `${name} made a split, whose sides are in ${terraces}.${isAdded ? '' : ' Areas that now have the same height became one terrace.'}`,
    on: sides.map((label) => deepestPixel(map, label, editing)),
  });
  return { ...parted, fit };
}

/**
 * The map with a new last level for one side. The sides are compared as drawn: moved to suit the
 * heights, a border would find a step in any rough terrace.
 */
function sidesAsDrawn(cut: Cut, known: Labelling, editing: Editing): LevelMap | undefined {
  const { labels, levels } = known;
  const pieces = [...cut.pieces]
    .sort((a, b) => Number(b.touchesLine) - Number(a.touchesLine))
    .slice(0, MOST_PIECES);
  const level = { ...levels[cut.label - 1], isTerrace: true };
  const pieceLabels = pieces.map((_, k) => (k === 0 ? cut.label : levels.length + k));
  const apart = {
    labels: { ...labels, data: labels.data.map((own) => (own === cut.label ? 0 : own)) },
    levels: [...levels, ...pieces.slice(1).map(() => level)],
  };
  pieces.forEach(({ runs }, k) => {
    for (const { from, to } of runs) apart.labels.data.fill(pieceLabels[k], from, to);
  });
  const sure = clearOf(apart, cut.line, pieceLabels, pixelsOf(HAND.usual, editing));
  const fit = fitHeights(editing, known, sure, apart.levels.length);
  const heights = pieceLabels.map((label) => fit.heights[label - 1]);
  const resolution = leastRise({ ...apart, labels: sure }, fit, known);
  const other = heights.find(
    (height, k) => pieces[k].touchesLine && Math.abs(height - heights[0]) > resolution,
  );
  if (other === undefined) return undefined;

  const data = labels.data.slice();
  const uncut = labels.data.map((own, t) => Number(own === cut.label && !cut.line[t]));
  for (const { runs } of components({ ...labels, data: uncut }, 1)) {
    const height = median(valuesIn(runs, fit.levelled.data));
    if (Math.abs(height - other) < Math.abs(height - heights[0]))
      for (const { from, to } of runs) data.fill(levels.length + 1, from, to);
  }
  return {
    labels: { ...labels, data },
    levels: [...levels.map((own, k) => (k === cut.label - 1 ? level : own)), { ...level }],
  };
}

/** Moves the border from the line to the step: areas beside the line go to the side whose height they have. */
function followingStep(
  drawn: LevelMap,
  sides: number[],
  line: Uint8Array,
  known: Labelling,
  editing: Editing,
): LevelMap {
  const { frame, settings } = editing;
  const { labels, levels } = drawn;
  const sure = clearOf(drawn, line, sides, pixelsOf(HAND.astray, editing));
  const fit = fitHeights(editing, known, sure, levels.length);

  const [first, second] = sides.map((label) => fit.heights[label - 1]);
  const own = fit.levelled.data.map((value, t) => (sides.includes(labels.data[t]) ? value : NaN));
  const values = denoised({ ...labels, data: own }, fit.sigma, Math.abs(first - second));
  const data = labels.data.slice();
  const swapTouching = (marks: Uint16Array, beside: Uint8Array, mostPixels: number): void => {
    for (const area of components({ ...labels, data: marks }, 1)) {
      if (area.size > mostPixels || !touches(area, beside, labels.width)) continue;
      for (const { from, to } of area.runs) data.fill(sides[0] + sides[1] - data[from], from, to);
    }
  };
  const misplaced = data.map((label, t) => {
    const nearer = sides[Number(Math.abs(values[t] - second) < Math.abs(values[t] - first))];
    return sides.includes(label) && label !== nearer ? label : 0;
  });
  swapTouching(misplaced, line, Infinity);
  // That leaves specks behind, where noise or an adsorbate had the other side's height.
  sides.forEach((side, k) =>
    swapTouching(
      data.map((label) => Number(label === side)),
      Uint8Array.from(data, (label) => Number(label === sides[1 - k])),
      leastArea(frame, settings),
    ),
  );
  return { labels: { ...labels, data }, levels };
}

/** Puts the two sides on the ladder as far as their heights allow. One at another level's height joins it. */
function withRungs(map: LevelMap, fit: SurfaceFit, sides: number[], known: number): LevelMap {
  const levels = atHeights(map, fit);
  const pair = sides.map((label) => levels[label - 1]);
  const others = levels.filter((level) => !pair.includes(level));
  const rise = Math.abs(pair[0].height - pair[1].height);
  const isWhole = (steps: number): boolean =>
    Math.round(steps) > 0 && Math.abs(steps - Math.round(steps)) < WHOLE_STEPS;
  // A lone rise that was taken for the step may be a multiple of the one drawn.
  const isLone = others.filter(({ rung }) => rung !== undefined).length < 2;
  const isMultiple = isLone && isWhole(known / rise) && Math.round(known / rise) <= MOST_MULTIPLE;
  const step = !(known > 0) || isMultiple ? rise : known;
  const missOf = ({ height }: Level): number => nearestRung(others, height, step).miss;
  if (pair[0].rung === undefined) {
    for (const level of pair) if (missOf(level) < ON_RUNG) level.rung = 0;
  } else if (!isWhole(rise / step)) {
    pair[Number(!(missOf(pair[0]) > missOf(pair[1])))].rung = undefined;
  }
  (pair.find(({ rung }) => rung === undefined) ?? pair[1]).isAdded = true;
  const resolution = resolutionOf(map, fit);
  const targets = levels.map((level) => {
    const twin = pair.includes(level) && nearestLevel(others, level.height);
    if (!twin || Math.abs(twin.height - level.height) > resolution) return level;
    return Object.assign(twin, { isTerrace: true });
  });
  return onLadder({ labels: map.labels, levels: targets }, step);
}

function deepestPixel({ labels }: LevelMap, label: number, { frame }: Editing): Point {
  const distance = distanceToEdges(labels, 'any');
  let deepest = labels.data.indexOf(label);
  for (let t = deepest; t < distance.length; t++)
    if (labels.data[t] === label && distance[t] > distance[deepest]) deepest = t;
  return pointOf(frame, deepest % frame.points, Math.floor(deepest / frame.points));
}
