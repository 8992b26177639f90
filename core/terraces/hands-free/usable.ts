import type { Raster } from '../../data/dataset.ts';
import { zeroRows } from '../../numerics/vectors.ts';
import { distanceFrom, THIRDS } from '../interior.ts';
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

export function surroundingsOf(
  labels: Raster<Uint16Array>,
  residuals: Float32Array,
  heights: readonly number[],
  noise: Noise,
  pinnedWidth?: number,
): Surroundings {
  const [foot, brink] = edgeMarks(labels).map((data) => distanceFrom({ ...labels, data }));
  const distance = foot.map((value, n) => Math.min(value, brink[n]));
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
  const depths = zeroRows(count + 1, 256);
  for (let n = 0; n < data.length; n++) if (!outliers[n]) depths[data[n]][distance[n]]++;
  const limits = depths.map((histogram) => {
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

/** Pixels next to a higher terrace, and pixels next to a lower one. Labels ascend with height. */
function edgeMarks({ width, data }: Raster<Uint16Array>): Uint8Array[] {
  const [foot, brink] = [new Uint8Array(data.length), new Uint8Array(data.length)];
  const compare = (a: number, b: number): void => {
    if (data[a] === 0 || data[b] === 0) return;
    foot[data[a] < data[b] ? a : b] = 1;
    brink[data[a] < data[b] ? b : a] = 1;
  };
  for (let start = 0; start < data.length; start += width) {
    for (let n = start; n < start + width; n++) {
      if (n > start && data[n] !== data[n - 1]) compare(n, n - 1);
      if (start > 0 && data[n] !== data[n - width]) compare(n, n - width);
    }
  }
  return [foot, brink];
}

/** How far from one side of the edges the mean residual still leans, in the direction of `sign`. */
function reachOf(
  own: Uint8Array,
  other: Uint8Array,
  residuals: Float32Array,
  sign: number,
  tail: number,
): number {
  const [counts, totals, squares] = zeroRows(3, 86);
  for (let n = 0; n < own.length; n++) {
    if (own[n] >= other[n] || Number.isNaN(residuals[n])) continue;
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
