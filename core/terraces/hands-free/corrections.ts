import { InputError } from '../../data/errors.ts';
import { checkTerraceCount } from '../../data/limits.ts';
import { gaussianBlur } from '../../numerics/blur.ts';
import type { Frame } from '../solver/frame.ts';
import type { LevelSettings, Point } from '../types.ts';
import { assigned, type Labelling } from './label-pixels.ts';
import { areasOf, relabel, type Level, type LevelMap } from './level-map.ts';
import { timeOf } from './rasters.ts';
import { roughStep } from './rungs.ts';

/** A seed is on a level if it is within this many deviations of the pixels. */
const SEED_REACH = 3;

/** In steps: a seeded level this close to a rung is on the ladder. */
const ON_RUNG = 0.15;

/** The levels with the user's seeds, count, merges and drops. */
export function corrected(frame: Frame, found: Labelling, settings: LevelSettings): LevelMap {
  const seeded = withSeeds(frame, found, settings);
  const counted = withCount(seeded.map, seeded.chosen, settings);
  checkTerraceCount(counted.levels.filter(({ isTerrace }) => isTerrace).length);
  return mergeAndDrop(frame, counted, settings);
}

function withSeeds(
  frame: Frame,
  found: Labelling,
  { seeds = [] }: LevelSettings,
): { map: LevelMap; chosen: Level[] } {
  if (seeds.length === 0) return { map: found, chosen: [] };
  const { levelled, sigma } = found.fit;
  const blurred = gaussianBlur(levelled, 1.5).data;
  const levels = found.levels.map((level) => ({ ...level }));
  const labels = { ...found.labels, data: found.labels.data.slice() };
  const step = roughStep(levels);
  const chosen = seeds.map((seed) => {
    const height = blurred[timeOf(frame, seed)];
    if (Number.isNaN(height))
      throw new InputError(
        `the seed at (${seed.x}, ${seed.y}) lies on a pixel that is masked or NaN`,
      );
    const gap = (level: Level): number => Math.abs(level.height - height);
    const nearest = levels.reduce((a, b) => (gap(b) < gap(a) ? b : a));
    if (gap(nearest) < SEED_REACH * sigma) return Object.assign(nearest, { isTerrace: true });
    const steps = (height - nearest.height) / step;
    const isOnRung = Math.abs(steps - Math.round(steps)) < ON_RUNG && Math.round(steps) !== 0;
    const rung =
      isOnRung && nearest.rung !== undefined ? nearest.rung + Math.round(steps) : undefined;
    const label = levels.push({ height, rung, isTerrace: true });
    blurred.forEach(
      (value, t) =>
        Math.abs(value - height) < Math.min(gap(nearest) / 2, SEED_REACH * sigma) &&
        (labels.data[t] = label),
    );
    return levels[label - 1];
  });
  const known = relabel(labels, levels);
  const map = assigned({ ...known, fit: found.fit });
  const lost = seeds.find((_, k) => !map.levels.includes(chosen[k]));
  if (lost)
    throw new InputError(
      `there is no flat area at the seed (${lost.x}, ${lost.y}): move it onto a terrace`,
    );
  return { map, chosen };
}

/** Keeps the seeded levels first, then the terraces, then the other levels; each by area. */
function withCount(map: LevelMap, chosen: Level[], { terraces: wanted }: LevelSettings): LevelMap {
  if (wanted === undefined) return map;
  const { labels, levels } = map;
  if (wanted > levels.length) {
    throw new InputError(
      `${wanted} terraces were asked for, but flat areas were found at only ${levels.length} heights: add a seed on each missing terrace`,
    );
  }
  const areas = areasOf(labels, levels.length);
  const rank = (level: Level): number =>
    2 * Number(chosen.includes(level)) +
    Number(level.isTerrace) +
    areas[levels.indexOf(level)] / labels.data.length;
  const kept = [...levels].sort((a, b) => rank(b) - rank(a)).slice(0, wanted);
  return { labels, levels: levels.map((level) => ({ ...level, isTerrace: kept.includes(level) })) };
}

/** A merged terrace starts at the height of the first one named. */
function mergeAndDrop(
  frame: Frame,
  map: LevelMap,
  { merge = [], drop = [] }: LevelSettings,
): LevelMap {
  if (merge.length + drop.length === 0) return map;
  let targets = map.levels;
  const terraceAt = (point: Point): Level => {
    const level = targets[map.labels.data[timeOf(frame, point)] - 1];
    if (!level)
      throw new InputError(`there is no terrace at (${point.x}, ${point.y}) to merge or drop`);
    return level;
  };
  for (const group of merge) {
    const members = group.map(terraceAt);
    const first = members.find(({ isTerrace }) => isTerrace) ?? members[0];
    targets = targets.map((target) => (members.includes(target) ? first : target));
  }
  const dropped = drop.map(terraceAt);
  const result = relabel(
    map.labels,
    targets.map((target) => (dropped.includes(target) ? undefined : target)),
  );
  if (!result.levels.some(({ isTerrace }) => isTerrace))
    throw new InputError('every terrace has been dropped: keep at least one');
  return result;
}
