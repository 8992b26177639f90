import type { Raster } from '../../data/dataset.ts';
import { zeroRows } from '../../numerics/vectors.ts';
import { distanceToEdges, THIRDS } from '../interior.ts';
import { smallestRise } from './terrace-map.ts';
import { findOutliers } from './outliers.ts';
import type { Noise } from './rasters.ts';

const MAX_EDGE_WIDTH = 40;
const LEAST_EDGE_WIDTH = 2;

/** An edge has ended where it bends the terrace by less than this share of a step. */
const EDGE_TAIL = 0.004;

/** Generous, because neighbouring pixels of a ring are not independent. */
const LEAN_SIGMAS = 5;

/** However wide the edges, a terrace keeps this share of its pixels. */
const LEAST_KEPT = 0.25;

/** What decides whether a pixel may count towards its terrace's height. */
export interface Surroundings {
  labels: Raster<Uint16Array>;
  count: number;
  /** To the nearest step edge, in thirds of a pixel. */
  distance: Uint8Array;
  /** 1 on and around adsorbates and glitches. */
  outliers: Uint8Array;
  edgeWidth: number;
}

/** Overwrites `residuals`. */
export function surroundingsOf(
  labels: Raster<Uint16Array>,
  residuals: Float32Array,
  heights: readonly number[],
  noise: Noise,
  pinnedWidth?: number,
): Surroundings {
  const [foot, brink] = [distanceToEdges(labels, 'foot'), distanceToEdges(labels, 'brink')];
  const distance = foot.slice();
  for (let n = 0; n < distance.length; n++) if (brink[n] < foot[n]) distance[n] = brink[n];
  const tail = EDGE_TAIL * smallestRise(heights);
  const edgeWidth =
    pinnedWidth ??
    Math.max(reachOf(foot, brink, residuals, 1, tail), reachOf(brink, foot, residuals, -1, tail));
  const clean = {
    labels,
    count: heights.length,
    distance,
    outliers: new Uint8Array(distance.length),
    edgeWidth,
  };
  const inside = usableLabels(clean, Math.min(edgeWidth, 3));
  return {
    ...clean,
    outliers: findOutliers({ ...labels, data: inside }, heights.length, residuals, noise),
  };
}

/** The labels, with 0 on outliers and within `edgeWidth` of an edge. */
export function usableLabels(
  { labels, count, distance, outliers }: Surroundings,
  edgeWidth: number,
  leastKept = LEAST_KEPT,
): Uint16Array {
  const { data } = labels;
  const depths = new Uint32Array(256 * (count + 1));
  for (let n = 0; n < data.length; n++) depths[256 * data[n] + distance[n]] += 1 - outliers[n];
  const limits = Int32Array.from({ length: count + 1 }, (_, label) => {
    const histogram = depths.subarray(256 * label, 256 * (label + 1));
    const least = leastKept * histogram.reduce((a, b) => a + b);
    let [depth, kept] = [256, 0];
    while (kept < least) kept += histogram[--depth];
    return Math.min(THIRDS * edgeWidth, depth);
  });
  const usable = new Uint16Array(data.length);
  for (let n = 0; n < data.length; n++)
    if (!outliers[n] && distance[n] >= limits[data[n]]) usable[n] = data[n];
  return usable;
}

/** How far from one side of the edges the mean residual still leans, in the direction of `sign`. */
function reachOf(
  own: Uint8Array,
  other: Uint8Array,
  residuals: Float32Array,
  sign: number,
  tail: number,
): number {
  const farthest = THIRDS * (MAX_EDGE_WIDTH + 3);
  const [counts, totals, squares] = zeroRows(3, 86);
  for (let n = 0; n < own.length; n++) {
    if (own[n] > farthest || own[n] >= other[n] || Number.isNaN(residuals[n])) continue;
    const ring = Math.floor(own[n] / THIRDS);
    counts[ring]++;
    totals[ring] += sign * residuals[n];
    squares[ring] += residuals[n] * residuals[n];
  }
  const lean = (ring: number): number => totals[ring] / counts[ring];
  // A lean that no longer fades belongs to the background, not to the edge.
  const fading = (ring: number): boolean => {
    const notable = Math.max(tail, (LEAN_SIGMAS * Math.sqrt(squares[ring + 2])) / counts[ring + 2]);
    return Math.abs(lean(ring) - lean(ring + 2)) > notable && Math.abs(lean(ring)) > notable;
  };
  let ring = LEAST_EDGE_WIDTH;
  while (
    ring < MAX_EDGE_WIDTH - 1 &&
    counts[ring + 2] > counts[0] / 4 &&
    (fading(ring) || fading(ring + 1))
  )
    ring++;
  return ring + 1;
}
