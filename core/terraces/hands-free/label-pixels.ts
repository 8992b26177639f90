import type { Raster } from '../../data/dataset.ts';
import { sum } from '../../numerics/statistics.ts';
import { distanceToEdges } from '../interior.ts';
import type { Frame } from '../solver/frame.ts';
import type { LevelSettings } from '../types.ts';
import { assignLevels, denoised } from './assign.ts';
import { MOST_PIXELS } from './coarse.ts';
import { areasOf, heightsOf, relabel, type LevelMap } from './level-map.ts';
import type { Picture } from './rasters.ts';
import { withoutLineSlips } from './line-slips.ts';
import { reviewed } from './review-levels.ts';
import { emptyRungs, recounted, roughStep } from './rungs.ts';
import { fitSurface, type SurfaceFit } from './surface/fit.ts';
import { smallestRise } from './terrace-map.ts';
import { usableLabels } from './usable.ts';

/** Flat pixels that a new terrace needs, in a scan of up to this side. */
const LEAST_AREA = { pixels: 16, side: 256 };

const ROUNDS = { growing: 4, reviewing: 4 };

/** Of the spline: enough to follow a warped terrace, too few to follow a step. One terrace needs none. */
export const INTERVALS = { flat: 1, stepped: 6, wavy: 13 };

/** A finer spline is tried from this deviation of the pixels, in rises, and taken if it leaves this share. */
const WAVY = { least: 0.06, left: 0.65 };

/** Pixels beside an edge that do not count while the labels are still being found. */
const MARGIN = 3;

/** The levels' heights are those of the fit. */
export interface Labelling extends LevelMap {
  fit: SurfaceFit;
}

export function insideOf({ labels, levels }: LevelMap): Raster<Uint16Array> {
  const distance = distanceToEdges(labels, 'any');
  const outliers = new Uint8Array(distance.length);
  return {
    ...labels,
    data: usableLabels(
      { labels, count: levels.length, distance, outliers, edgeWidth: MARGIN },
      MARGIN,
    ),
  };
}

/** Levels the picture by the pixels labelled. Levels that turn out to share a rung become one. */
export function refit(
  picture: Picture,
  map: LevelMap,
  { rows = 'tilt' }: LevelSettings,
  earlier?: SurfaceFit,
  stepped = earlier?.intervals ?? INTERVALS.stepped,
): Labelling {
  const { levels } = map;
  const intervals = levels.length > 1 ? stepped : INTERVALS.flat;
  // An earlier fit with the same spline already knows the outliers. A very large scan has few that matter.
  const rounds = earlier
    ? Number(earlier.intervals !== intervals)
    : picture.data.length > MOST_PIXELS
      ? 1
      : 3;
  const fit = fitSurface(
    picture,
    earlier ? insideOf(map) : map.labels,
    levels.length,
    { intervals, rows, rounds },
    earlier && { ...earlier, heights: heightsOf(levels) },
  );
  const areas = areasOf(map.labels, levels.length);
  const fitted = levels.map((level, k) => ({
    ...level,
    height: fit.heights[k],
    area: areas[k] / sum(areas),
  }));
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

/** The ladder's step, or else the smallest rise. */
function usualRise({ levels }: LevelMap): number {
  return roughStep(levels) || smallestRise(heightsOf(levels));
}

export function leastArea({ pixels }: Frame, { minSize }: LevelSettings): number {
  return minSize ?? LEAST_AREA.pixels * Math.max(1, Math.sqrt(pixels) / LEAST_AREA.side);
}

/** Labels every pixel afresh. Given `minSize`, a plateau that large on an empty rung becomes a level. */
export function assigned(known: Labelling, minSize?: number): Labelling {
  const { levels, fit } = known;
  const step = roughStep(levels);
  const isLadder =
    step > 0 && levels.every(({ rung, isTerrace }) => rung !== undefined || !isTerrace);
  const empty = isLadder && minSize ? emptyRungs(levels, step) : [];
  return {
    ...assignLevels(fit.levelled, known, fit.sigma, {
      empty,
      minSize: minSize ?? 0,
      rise: usualRise(known),
    }),
    fit,
  };
}

/** Grows the first levels over the whole picture, and adds the narrow and small terraces on their ladder. */
export function labelPixels(
  picture: Picture,
  first: Labelling,
  settings: LevelSettings,
  minSize: number,
): Labelling {
  const finer =
    first.fit.sigma > WAVY.least * usualRise(first) &&
    settings.waviness !== false &&
    refit(picture, first, settings, first.fit, INTERVALS.wavy);
  let known = assigned(
    finer && finer.fit.sigma < WAVY.left * first.fit.sigma ? finer : first,
    minSize,
  );
  if (known.levels.length === 0) return known;
  const mayShift = settings.rows !== 'none' && settings.lineJumps !== 'steps';
  const mended = mayShift ? withoutLineSlips(known, usualRise(known)) : known;
  if (mended !== known)
    known = assigned(refit(picture, { ...mended, labels: insideOf(mended) }, settings));
  for (let round = 1; round <= ROUNDS.growing; round++) {
    const count = known.levels.length;
    known = assigned(refit(picture, known, settings, known.fit), minSize);
    if (known.levels.length === count) break;
  }
  for (let round = 1; round <= ROUNDS.reviewing; round++) {
    const rise = usualRise(known);
    const map = reviewed(known, denoised(known.fit.levelled, known.fit.sigma, rise), rise);
    if (map === known) break;
    known = assigned(refit(picture, map, settings, known.fit));
  }
  return known;
}
