import type { Raster } from '../../data/dataset.ts';
import { quantile, robustSpread, sortedSample } from '../../numerics/statistics.ts';
import { UnionFind } from '../../numerics/union-find.ts';
import type { Geometry } from '../solver/frame.ts';
import type { Point } from '../types.ts';

/** Hands-free levelling sees a scan with one line per row, in order of acquisition. */
export function byLines<Values extends ArrayLike<number>>(
  { points, lines }: Geometry,
  data: Values,
): Raster<Values> {
  return { width: points, height: lines, data };
}

/** The place in order of acquisition of a pixel of the picture. */
export function timeOf({ scan, width, height, points }: Geometry, { x, y }: Point): number {
  const across = scan[0] === 'l' ? x : width - 1 - x;
  const down = scan[1] === 't' ? y : height - 1 - y;
  return scan[2] === 'x' ? down * points + across : across * points + down;
}

export interface Components {
  /** 0 outside, else 1…n from the largest. */
  ids: Int32Array;
  /** By id less 1. */
  sizes: number[];
}

/** Connected areas of one non-zero value, with at least `minSize` pixels. */
export function components(
  { width, data }: Raster<Uint8Array | Uint16Array>,
  minSize: number,
): Components {
  const sets = new UnionFind(data.length);
  for (let start = 0; start < data.length; start += width) {
    for (let n = start; n < start + width; n++) {
      if (data[n] === 0) continue;
      const left = n > start && data[n - 1] === data[n];
      if (left) sets.join(n, n - 1);
      if (start > 0 && data[n - width] === data[n] && !(left && data[n - width - 1] === data[n]))
        sets.join(n, n - width);
    }
  }
  return numberSets(sets, data, minSize);
}

/** Numbers the sets whose pixels are non-zero in `present`. */
export function numberSets(
  sets: UnionFind,
  present: ArrayLike<number>,
  minSize: number,
): Components {
  const roots = sets.roots(minSize).filter((root) => present[root] !== 0);
  const ids = new Int32Array(present.length);
  roots.forEach((root, index) => (ids[root] = index + 1));
  for (let n = 0; n < ids.length; n++) if (present[n] !== 0) ids[n] = ids[sets.find(n)];
  return { ids, sizes: roots.map((root) => sets.size(root)) };
}

/** In standardised heights; keeps thresholds meaningful on noise-free data. */
const LEAST_NOISE = 1e-4;

export interface Noise {
  /** Deviation of one pixel, from neighbours along the line. */
  pixel: number;
  /** What rounding to whole counts alone would give; a smoother picture cannot be trusted. */
  floor: number;
}

export function measureNoise({ width, data }: Raster<Float64Array>): Noise {
  const differences = new Float32Array(data.length);
  for (let n = 0; n < data.length; n++)
    differences[n] = n % width === 0 ? NaN : data[n] - data[n - 1];
  const sorted = sortedSample(differences);
  const centre = quantile(sorted, 0.5);
  const spread = robustSpread(sorted, centre) / Math.SQRT2;
  const quantum =
    sorted
      .map((value) => Math.abs(value - centre))
      .sort()
      .find((value) => value > LEAST_NOISE) ?? 0;
  const inCounts =
    !(spread > LEAST_NOISE) &&
    Math.abs(centre - quantum * Math.round(centre / quantum)) < LEAST_NOISE;
  const floor = Math.max(LEAST_NOISE, inCounts ? quantum / 5 : 0);
  return { pixel: Math.max(spread || 0, floor), floor };
}

/** The share of white noise that a Gaussian blur leaves. */
export function blurredShare(sigma: number): number {
  return Math.min(1, 1 / (2 * Math.sqrt(Math.PI) * sigma));
}
