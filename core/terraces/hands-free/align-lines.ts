import type { Raster } from '../../data/dataset.ts';
import { median, quantile, robustSpread, sortedSample } from '../../numerics/statistics.ts';
import { range } from '../../numerics/vectors.ts';

/** Enough points of a line to place it to a tenth of the noise. */
const POINTS_PER_LINE = 256;
const TREND_REACH = 24;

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
  return robustSpread(shifts.slice(1).map((shift, j) => shift - shifts[j])) / scatter || 0;
}

interface Cluster {
  centre: number;
  share: number;
}

/** The window of sorted values that holds the most, with each window's count weighed by `favour`. */
function densest(sorted: Float64Array, reach: number, favour: (centre: number) => number): Cluster {
  let best = { centre: NaN, share: 0, score: 0 };
  for (let low = 0, high = 0; low < sorted.length; low++) {
    while (high < sorted.length && sorted[high] <= sorted[low] + 2 * reach) high++;
    const centre = sorted[(low + high - 1) >> 1];
    const score = (high - low) * favour(centre);
    if (score > best.score) best = { centre, share: (high - low) / sorted.length, score };
  }
  if (best.share === 0) return best;
  const near = sorted.filter((value) => Math.abs(value - best.centre) <= 1.3 * reach);
  return { centre: near.reduce((a, b) => a + b) / near.length, share: best.share };
}

/**
 * Shifts each line to match the one before, which removes line offsets, tip changes and creep.
 * Where a step runs along the line, the part of the line that stays on its terrace decides.
 */
export function alignLines(
  image: Raster<Float64Array>,
  noise: number,
  withJumps: boolean,
): Raster<Float64Array> {
  const lines = lineDifferences(image);
  const scatter =
    median(lines.map((sorted) => quantile(sorted, 0.75) - quantile(sorted, 0.25))) / 1.35;
  const reach = 2 * Math.max(scatter || 0, noise);
  const commonest = lines.map((sorted) => densest(sorted, reach, () => 1).centre);
  const trend = runningMedian(commonest);
  const jitter = robustSpread(commonest.map((shift, j) => shift - trend[j])) || 0;
  const usual = 3 * jitter + reach;

  const jumps = lines.map((sorted, j) => {
    const { centre, share } = densest(sorted, reach, (shift) =>
      Math.abs(shift - trend[j]) < usual ? 4 : 1,
    );
    return share > 0.1 && (share > 0.5 || Math.abs(centre - trend[j]) < usual)
      ? centre - trend[j]
      : 0;
  });
  // A tip change takes one line, whereas the tip blurs a real step over several.
  const isStep = (j: number): boolean =>
    jitter < reach &&
    Math.abs(jumps[j]) > usual &&
    [j - 1, j + 1].some((other) => (commonest[other] - trend[j]) / jumps[j] > 0.25);

  const data = new Float64Array(image.data.length);
  let offset = 0;
  for (let line = 0; line < image.height; line++) {
    if (line > 0)
      offset += (trend[line] || 0) + (withJumps && !isStep(line) ? jumps[line] || 0 : 0);
    for (let n = line * image.width; n < (line + 1) * image.width; n++)
      data[n] = image.data[n] - offset;
  }
  return { ...image, data };
}
