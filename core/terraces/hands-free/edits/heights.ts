import type { Raster } from '../../../data/dataset.ts';
import { gaussianBlur } from '../../../numerics/blur.ts';
import { robustSpread, sum } from '../../../numerics/statistics.ts';
import type { Frame } from '../../solver/frame.ts';
import type { LevelSettings, Point } from '../../types.ts';
import { insideOf, INTERVALS, type Labelling } from '../label-pixels.ts';
import { areasOf, heightsOf, relabel, type Level, type LevelMap } from '../level-map.ts';
import { timeOf, type Picture } from '../rasters.ts';
import { recounted } from '../rungs.ts';
import { fitSurface, type SurfaceFit } from '../surface/fit.ts';
import { residualsOf } from '../terrace-map.ts';
import type { Note } from './notes.ts';

/** In pixels: the blur under which a height is read at a point. */
export const READING_BLUR = 1.5;

/** Two heights differ if they are this many deviations of the blurred terraces apart. */
const DISTINCT = 3;

/** In steps: a new level this close to a rung is on the ladder. */
export const ON_RUNG = 0.15;

/** Enough for the weights of the outliers and the shrinkage of the lines to settle. */
const ROUNDS = 3;

/** What every edit works with. */
export interface Editing {
  frame: Frame;
  /** Its lines are not aligned, since that may have removed the very step that is drawn. */
  picture: Picture;
  settings: LevelSettings;
  /** Each edit adds what it has to say. */
  notes: Note[];
}

export function levelAt(
  { labels, levels }: LevelMap,
  frame: Frame,
  point: Point,
): Level | undefined {
  return levels[labels.data[timeOf(frame, point)] - 1];
}

export function nearestLevel(levels: readonly Level[], height: number): Level | undefined {
  const gap = (level: Level): number => Math.abs(level.height - height);
  return [...levels].sort((a, b) => gap(a) - gap(b))[0];
}

/** The least difference in height that stands out from the terraces' own texture. */
export function resolutionOf(
  map: LevelMap,
  { levelled, heights }: SurfaceFit,
  blur = READING_BLUR,
): number {
  const data = residualsOf(levelled.data, insideOf(map).data, heights);
  return DISTINCT * robustSpread(gaussianBlur({ ...levelled, data }, blur).data);
}

/** The fit of a labelling, with its heights in the order of the levels as they are now. */
export function fitOf({ fit, levels }: Labelling): SurfaceFit {
  return { ...fit, heights: heightsOf(levels) };
}

/** A background fitted afresh, as supple as that of `known`, and a height for each of `count` labels. */
export function fitHeights(
  { picture, settings: { rows = 'tilt' } }: Editing,
  known: Labelling,
  labels: Raster<Uint16Array>,
  count: number,
): SurfaceFit {
  const intervals = Math.max(known.fit.intervals, INTERVALS.stepped);
  return fitSurface(picture, labels, count, { intervals, rows, rounds: ROUNDS });
}

/** The levels at the heights of a new fit. They no longer need ascend. */
export function atHeights({ labels, levels }: LevelMap, { heights }: SurfaceFit): Level[] {
  const areas = areasOf(labels, levels.length);
  return levels.map((level, k) => ({ ...level, height: heights[k], area: areas[k] / sum(areas) }));
}

/** Counts the steps between the levels afresh. Those that turn out to share a rung become one. */
export function onLadder({ labels, levels }: LevelMap, step: number): LevelMap {
  const sorted = [...new Set(levels)].sort((a, b) => a.height - b.height);
  const counted = step > 0 ? recounted(sorted, step) : sorted;
  return relabel(
    labels,
    levels.map((level) => counted[sorted.indexOf(level)]),
  );
}

/** How far a height is from the nearest rung, in steps, and that rung. */
export function nearestRung(
  levels: readonly Level[],
  height: number,
  step: number,
): { rung: number; miss: number } {
  const base = nearestLevel(
    levels.filter(({ rung }) => rung !== undefined),
    height,
  );
  const steps = (height - (base?.height ?? NaN)) / step;
  return { rung: (base?.rung ?? 0) + Math.round(steps), miss: Math.abs(steps - Math.round(steps)) };
}

/** The values of an area's pixels. */
export function valuesIn(runs: { from: number; to: number }[], values: Float32Array): number[] {
  return runs.flatMap(({ from, to }) => Array.from(values.subarray(from, to)));
}
