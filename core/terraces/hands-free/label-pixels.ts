import type { Raster } from '../../data/dataset.ts';
import { distanceToEdges } from '../interior.ts';
import type { LevelSettings } from '../types.ts';
import { assignLevels, denoised, type Candidates } from './assign.ts';
import { heightsOf, relabel, type LevelMap } from './level-map.ts';
import type { Picture } from './rasters.ts';
import { reviewed } from './review-levels.ts';
import { emptyRungs, recounted, roughStep } from './rungs.ts';
import { fitSurface, type SurfaceFit } from './surface/fit.ts';
import { smallestRise } from './terrace-map.ts';
import { usableLabels } from './usable.ts';

export const DEFAULT_MIN_SIZE = 16;
const ROUNDS = { least: 2, most: 4 };

/** Of the spline: enough to follow a warped terrace, too few to follow a step. One terrace needs none. */
const INTERVALS = { stepped: 6, flat: 1 };

/** Pixels beside an edge that do not count while the labels are still being found. */
const MARGIN = 3;

/** The levels' heights are those of the fit. */
export interface Labelling extends LevelMap {
  fit: SurfaceFit;
}

export function insideOf({ labels, levels }: LevelMap, margin = MARGIN): Raster<Uint16Array> {
  const distance = distanceToEdges(labels, 'any');
  const outliers = new Uint8Array(distance.length);
  return {
    ...labels,
    data: usableLabels(
      { labels, count: levels.length, distance, outliers, edgeWidth: margin },
      margin,
    ),
  };
}

/** Levels the picture by the pixels labelled. Levels that turn out to share a rung become one. */
export function refit(
  picture: Picture,
  map: LevelMap,
  { rows = 'tilt' }: LevelSettings,
  earlier?: SurfaceFit,
): Labelling {
  const { levels } = map;
  const intervals = levels.length > 1 ? INTERVALS.stepped : INTERVALS.flat;
  const fit = fitSurface(
    picture,
    earlier ? insideOf(map) : map.labels,
    levels.length,
    { intervals, rows, rounds: earlier ? 1 : 3 },
    earlier && { ...earlier, heights: heightsOf(levels) },
  );
  const fitted = levels.map((level, k) => ({ ...level, height: fit.heights[k] }));
  const sorted = [...fitted].sort((a, b) => a.height - b.height);
  const step = Math.abs(roughStep(fitted));
  const counted = step > 0 ? recounted(sorted, step) : sorted;
  return {
    ...relabel(
      map.labels,
      fitted.map((level) => counted[sorted.indexOf(level)]),
    ),
    fit,
  };
}

export function candidatesFor({ levels }: LevelMap, minSize: number): Candidates {
  const step = roughStep(levels);
  const isLadder =
    step > 0 && levels.every(({ rung, isTerrace }) => rung !== undefined || !isTerrace);
  return {
    empty: isLadder ? emptyRungs(levels, step) : [],
    minSize,
    rise: step || smallestRise(heightsOf(levels)),
  };
}

/** Grows the first levels over the whole picture, and adds the narrow and small terraces on their ladder. */
export function labelPixels(
  picture: Picture,
  first: Labelling,
  settings: LevelSettings,
  minSize: number,
): Labelling {
  const assigned = (known: Labelling, candidates: Candidates): Labelling => ({
    ...assignLevels(known.fit.levelled, known, known.fit.sigma, candidates),
    fit: known.fit,
  });
  let known = first;
  for (let round = 1; round <= ROUNDS.most; round++) {
    const from = round === 1 ? known : refit(picture, known, settings, known.fit);
    known = assigned(from, candidatesFor(from, minSize));
    if (round >= ROUNDS.least && known.levels.length === from.levels.length) break;
  }
  for (let round = 1; round <= ROUNDS.least; round++) {
    const { rise } = candidatesFor(known, minSize);
    const map = reviewed(known, denoised(known.fit.levelled, known.fit.sigma, rise), rise);
    if (map === known) break;
    const from = refit(picture, map, settings, known.fit);
    known = assigned(from, { ...candidatesFor(from, minSize), empty: [] });
  }
  return known;
}
