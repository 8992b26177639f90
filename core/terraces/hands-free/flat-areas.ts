import type { Raster } from '../../data/dataset.ts';
import { addRow, emptySystem, solveSystem } from '../../numerics/linear-system.ts';
import { median, quantile, sortedSample } from '../../numerics/statistics.ts';
import { dot } from '../../numerics/vectors.ts';
import { blurredShare } from './rasters.ts';

/** Slopes beyond this many deviations are not noise. */
const NOISE_SIGMAS = 3;

/** Beside the picture's main edges, slopes this much fainter are ripples, however quiet the scan. */
const FAINTEST_EDGE = 0.04;
const TREND_SAMPLES = 600;

type Slopes = [Float32Array, Float32Array];

/** Central differences, one-sided next to a border or NaN. */
function slopesOf({ width, data }: Raster<Float32Array>): Slopes {
  const difference = (before: number, here: number, after: number): number => {
    if (!Number.isNaN(before + after)) return (after - before) / 2 + 0 * here;
    if (Number.isNaN(before)) return Number.isNaN(after) ? 0 * here : after - here;
    return here - before;
  };
  const along = new Float32Array(data.length);
  const across = new Float32Array(data.length);
  for (let start = 0; start < data.length; start += width) {
    const end = start + width;
    for (let n = start; n < end; n++) {
      along[n] = difference(
        n > start ? data[n - 1] : NaN,
        data[n],
        n + 1 < end ? data[n + 1] : NaN,
      );
      across[n] = difference(
        start > 0 ? data[n - width] : NaN,
        data[n],
        end < data.length ? data[n + width] : NaN,
      );
    }
  }
  return [along, across];
}

/** Fits a quadratic to each slope, in which the edges are outliers, and subtracts it. */
function removeTrend(slopes: Slopes, width: number, height: number): void {
  const count = Math.min(TREND_SAMPLES, width * height);
  const samples = Array.from({ length: count }, (_, s) => {
    const [column, row] = [
      Math.floor(((s * 0.618034) % 1) * width),
      Math.floor((s / count) * height),
    ];
    const [x, y] = [column / width - 0.5, row / height - 0.5];
    return {
      values: slopes.map((slope) => slope[row * width + column]),
      terms: Float64Array.of(1, x, y, x * x, x * y, y * y),
    };
  }).filter(({ values }) => Number.isFinite(values[0]));

  let trends: Float64Array[] = [0, 1].map((axis) =>
    Float64Array.of(median(samples.map(({ values }) => values[axis])), 0, 0, 0, 0, 0),
  );
  for (let round = 0; round < 6; round++) {
    const misses = samples.map(({ values, terms }) =>
      Math.hypot(values[0] - dot(trends[0], terms), values[1] - dot(trends[1], terms)),
    );
    const reach = 2 * quantile(sortedSample(misses), 0.3);
    if (!(reach > 0)) break;
    trends = trends.map((_, axis) => {
      const system = emptySystem(6);
      samples.forEach(({ values, terms }, s) => {
        const weight = 1 / (1 + (misses[s] / reach) ** 2) ** 2;
        addRow(system, terms, weight, weight * values[axis]);
      });
      return solveSystem(system);
    });
  }
  trends.forEach(([c, cx, cy, cxx, cxy, cyy], axis) => {
    const slope = slopes[axis];
    for (let row = 0, n = 0; row < height; row++) {
      const y = row / height - 0.5;
      for (let column = 0; column < width; column++, n++) {
        const x = column / width - 0.5;
        slope[n] -= c + y * (cy + cyy * y) + x * (cx + cxy * y + cxx * x);
      }
    }
  });
}

/** How edges are looked for. */
export interface EdgeSearch {
  /** The blur. */
  sigma: number;
  /** Below 1, fainter slopes count as edges: this closes gaps, and costs area. */
  leniency: number;
}

export interface Steepness extends Raster<Float32Array> {
  /** What the terraces' own roughness can reach. */
  limit: number;
}

export function flatAreas(
  { width, height, data: steepness, limit }: Steepness,
  leniency: number,
): Raster<Uint8Array> {
  const data = new Uint8Array(steepness.length);
  for (let n = 0; n < data.length; n++) data[n] = steepness[n] < leniency * limit ? 1 : 0;
  return { width, height, data };
}

/** The slope of a picture blurred by `sigma`, relative to the slope of its terraces. */
export function steepnessOf(
  blurred: Raster<Float32Array>,
  sigma: number,
  noiseFloor: number,
): Steepness {
  const { width, height } = blurred;
  const [along, across] = slopesOf(blurred);
  removeTrend([along, across], width, height);
  const steepness = along;
  for (let n = 0; n < along.length; n++)
    steepness[n] = Math.sqrt(along[n] * along[n] + across[n] * across[n]);

  // On a terrace the steepness follows Rayleigh's law, whose lower quartile is 0.76 deviations.
  const sorted = sortedSample(steepness);
  let limit = Infinity;
  for (let round = 0; round < 3; round++) {
    const below = sorted.filter((value) => value < limit);
    const deviation = Math.max(
      quantile(below, 0.25) / 0.76 || 0,
      (noiseFloor * blurredShare(sigma)) / sigma / 2,
    );
    limit = NOISE_SIGMAS * deviation;
  }
  return {
    width,
    height,
    data: steepness,
    limit: Math.max(limit, FAINTEST_EDGE * quantile(sorted, 0.97)),
  };
}
