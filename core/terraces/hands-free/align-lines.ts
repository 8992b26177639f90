import type { Raster } from '../../data/dataset.ts';
import { median, quantile, robustSpread, sortedSample, sum } from '../../numerics/statistics.ts';
import { range } from '../../numerics/vectors.ts';

/** Enough points of a line to place it to a tenth of the noise. */
const POINTS_PER_LINE = 256;
const TREND_REACH = 24;

/** What `lineJitter` finds on white noise before it is divided by this. */
const NOISE_ALONE = 1.75;

/** Steps do not go up and straight down again; if this share of the lines does, the scanner is restless. */
const RESTLESS = 0.015;

/** Sorted differences between a line and the last one before it that has data. */
function lineDifferences({ width, height, data }: Raster<Float64Array>): Float64Array[] {
  const differences = new Float64Array(width);
  let previous = 0;
  return range(height).map((line) => {
    for (let i = 0; i < width; i++)
      differences[i] = data[line * width + i] - data[previous * width + i];
    if (data.subarray(line * width, (line + 1) * width).some(Number.isFinite)) previous = line;
    return sortedSample(differences, POINTS_PER_LINE);
  });
}

function runningMedian(values: number[]): number[] {
  return values.map((_, j) => {
    const reach = Math.max(1, Math.min(TREND_REACH, j, values.length - 1 - j));
    return median(values.slice(Math.max(0, j - reach), j + reach + 1));
  });
}

/** How much whole lines jump about, relative to what their pixels' noise would explain. */
export function lineJitter(image: Raster<Float64Array>): number {
  const lines = lineDifferences(image)
    .slice(1)
    .filter(({ length }) => length > 8);
  const shifts = lines.map((sorted) => quantile(sorted, 0.5));
  const scatter = median(
    lines.map(
      (sorted) => (quantile(sorted, 0.75) - quantile(sorted, 0.25)) / Math.sqrt(sorted.length),
    ),
  );
  // Steps along the lines are smooth or sparse, so a high difference's lower quartile ignores them.
  const kinks = shifts
    .slice(3)
    .map((shift, j) => Math.abs(shift - 3 * shifts[j + 2] + 3 * shifts[j + 1] - shifts[j]));
  const jitter = quantile(sortedSample(kinks), 0.25);
  const isSmooth = jitter < robustSpread(shifts.slice(1).map((shift, j) => shift - shifts[j])) / 2;
  return isSmooth ? 0 : jitter / Math.max(scatter, 1e-6) / NOISE_ALONE || 0;
}

interface Cluster {
  centre: number;
  share: number;
}

/** The window of sorted values, `reach` to either side, that holds the most. */
function densest(sorted: Float64Array, reach: number): Cluster {
  let [from, count] = [0, 0];
  for (let low = 0, high = 0; low < sorted.length; low++) {
    while (high < sorted.length && sorted[high] <= sorted[low] + 2 * reach) high++;
    if (high - low > count) [from, count] = [low, high - low];
  }
  const middle = sorted[from + (count >> 1)];
  const near = sorted.filter((value) => Math.abs(value - middle) <= 1.3 * reach);
  return { centre: sum(near) / near.length, share: count / sorted.length };
}

/**
 * Each line's jump beyond the trend, where that is the scanner's doing. An unusually large
 * jump counts only if it takes one line, as a tip change does; the tip blurs a step over several.
 */
function scannerJumps(clusters: Cluster[], trend: number[], reach: number): number[] {
  const jumps = clusters.map(({ centre }, j) => centre - trend[j] || 0);
  // The lower quartile of |a − b| is 0.45 deviations, and steps along the lines hardly move it.
  const changes = clusters.slice(1).map(({ centre }, j) => Math.abs(centre - clusters[j].centre));
  const jitter = quantile(sortedSample(changes), 0.25) / 0.45 || 0;
  const isLarge = (jump: number): boolean => Math.abs(jump) > Math.max(reach, 3 * jitter);
  const reversals = jumps.filter(
    (jump, j) => isLarge(jump) && isLarge(jumps[j + 1]) && jump * jumps[j + 1] < 0,
  );
  const restless = jitter > reach / 3 || reversals.length > RESTLESS * jumps.length;
  const ordinary = restless ? 8 * Math.max(jitter, robustSpread(jumps)) : 3 * jitter;
  return jumps.map((jump, j) => {
    if (Math.abs(jump) < ordinary) return jump;
    const blurred = [j - 1, j + 1].some((other) => jumps[other] / jump > 0.25);
    return blurred || clusters[j].share < 0.4 ? 0 : jump;
  });
}

/** Shifts each line to match the one before, which removes line offsets, tip changes and creep. */
export function alignLines(
  image: Raster<Float64Array>,
  noise: number,
  withJumps: boolean,
): Raster<Float64Array> {
  const lines = lineDifferences(image);
  const scatter =
    median(lines.map((sorted) => quantile(sorted, 0.75) - quantile(sorted, 0.25))) / 1.35;
  const reach = 2 * Math.max(scatter || 0, noise);
  const clusters = lines.map((sorted) => densest(sorted, reach));
  const trend = runningMedian(clusters.map(({ centre }) => centre));
  const jumps = withJumps ? scannerJumps(clusters, trend, reach) : [];

  const data = new Float64Array(image.data.length);
  let offset = 0;
  for (let line = 0; line < image.height; line++) {
    if (line > 0) offset += (trend[line] || 0) + (jumps[line] ?? 0);
    for (let n = line * image.width; n < (line + 1) * image.width; n++)
      data[n] = image.data[n] - offset;
  }
  return { ...image, data };
}
