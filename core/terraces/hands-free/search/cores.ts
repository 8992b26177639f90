import type { Raster } from '../../../data/dataset.ts';
import { range } from '../../../numerics/vectors.ts';
import { distanceToEdges, THIRDS } from '../../interior.ts';
import type { Start } from './starts.ts';

/** A region needs this many pixels, and this many squares of the scale: less is a speck or a blur. */
const LEAST_AREA = { pixels: 30, scales: 25 };

/** A region no taller than a few lines and their blur is a streak, unless the frame cuts it. */
const STREAK = { lines: 3, blurs: 2.5 };

/** Twice the most terraces allowed, so that too many are still noticed. */
const MOST_REGIONS = 512;

/** A narrow region gives up at most this share of its inner radius to the blur of its edges. */
const DEEPEST_CUT = 0.55;

export interface Cores {
  /** The middle of each region, numbered from 1, largest first. */
  labels: Raster<Uint16Array>;
  /** Of the whole regions, in pixels. */
  areas: number[];
  /** Their inner radii, in pixels. */
  radii: number[];
  /** How many of their pixels lie on the rim of the data. */
  rims: number[];
}

/** `regions` holds any numbers below `count`, and −1 for no data. */
export function coresOf(
  { width, height, data: regions }: Raster<Int32Array>,
  count: number,
  { bin, scale }: Pick<Start, 'bin' | 'scale'>,
): Cores {
  const sizes = new Int32Array(count);
  const [tops, bottoms] = [new Int32Array(count), new Int32Array(count)];
  for (let line = 0, n = 0; line < height; line++) {
    for (let x = 0; x < width; x++, n++) {
      if (regions[n] < 0) continue;
      if (sizes[regions[n]]++ === 0) tops[regions[n]] = line;
      bottoms[regions[n]] = line;
    }
  }
  const least = Math.max(LEAST_AREA.pixels, LEAST_AREA.scales * scale ** 2);
  const isStreak = (region: number): boolean =>
    tops[region] > 0 &&
    bottoms[region] < height - 1 &&
    bottoms[region] - tops[region] < STREAK.lines / bin + STREAK.blurs * scale;
  const kept = range(count)
    .filter((region) => sizes[region] >= least && !isStreak(region))
    .sort((a, b) => sizes[b] - sizes[a])
    .slice(0, MOST_REGIONS);
  const numbers = new Uint16Array(count);
  kept.forEach((region, k) => (numbers[region] = k + 1));
  const data = new Uint16Array(regions.length);
  for (let n = 0; n < data.length; n++) if (regions[n] >= 0) data[n] = numbers[regions[n]];

  const rims = new Int32Array(kept.length + 1);
  for (let n = 0, x = 0; n < data.length; n++, x = x + 1 === width ? 0 : x + 1) {
    const isOnFrame = x === 0 || x === width - 1 || n < width || n + width >= data.length;
    if (isOnFrame || regions[n - width] < 0 || regions[n + width] < 0) rims[data[n]]++;
  }

  const labels = { width, height, data };
  const distance = distanceToEdges(labels, 'any');
  const deepest = new Uint8Array(kept.length + 1);
  for (let n = 0; n < data.length; n++)
    if (distance[n] > deepest[data[n]]) deepest[data[n]] = distance[n];
  const limits = Float64Array.from(deepest, (depth) =>
    Math.min(THIRDS * (2 * scale + 1), DEEPEST_CUT * depth),
  );
  for (let n = 0; n < data.length; n++) if (distance[n] < limits[data[n]]) data[n] = 0;
  return {
    labels,
    areas: kept.map((region) => sizes[region]),
    rims: Array.from(rims.subarray(1)),
    radii: kept.map((_, k) => deepest[k + 1] / THIRDS + 0.5),
  };
}
