import type { Raster } from '../../data/dataset.ts';
import type { ScanPath } from '../../data/scan-order.ts';
import { median, quantile, robustSpread, sortedSample } from '../../numerics/statistics.ts';
import { zeroRows } from '../../numerics/vectors.ts';

/** Enough points of a line to place it to a tenth of the noise. */
const POINTS_PER_LINE = 256;
const JITTER_LINES = 192;
const TREND_REACH = 24;

/** What `lineJitter` finds on white noise before it is divided by this. */
const NOISE_ALONE = 1.75;

/** Steps do not go up and straight down again; if this share of the lines does, the scanner is restless. */
const RESTLESS = 0.015;

type Lines = Omit<ScanPath, 'first'>;

/** Sorted differences between each line and the last one before it that has data. */
function lineDifferences(
  data: Float64Array,
  { lines, points, lineStride, pointStride }: Lines,
): Float64Array[] {
  const count = Math.min(points, POINTS_PER_LINE);
  const places = Int32Array.from(
    { length: count },
    (_, i) => Math.floor((i * points) / count) * pointStride,
  );
  let previous = 0;
  return zeroRows(lines, count).map((differences, line) => {
    let [kept, present] = [0, false];
    for (let i = 0; i < count; i++) {
      const value = data[line * lineStride + places[i]];
      const difference = value - data[previous * lineStride + places[i]];
      present ||= !Number.isNaN(value);
      if (!Number.isNaN(difference)) differences[kept++] = difference;
    }
    if (present) previous = line;
    return differences.subarray(0, kept).sort();
  });
}

function runningMedian(values: number[]): number[] {
  return values.map((_, j) => {
    const reach = Math.max(1, Math.min(TREND_REACH, j, values.length - 1 - j));
    return median(values.slice(Math.max(0, j - reach), j + reach + 1));
  });
}

/** How much whole lines jump about, relative to what their pixels' noise would explain. */
export function lineJitter(data: Float64Array, path: Lines): number {
  // The middle of the scan is as telling as the whole.
  const skipped = Math.max(0, path.lines - JITTER_LINES) >> 1;
  const lines = lineDifferences(data.subarray(skipped * path.lineStride), {
    ...path,
    lines: path.lines - 2 * skipped,
  })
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
  let [total, near] = [0, 0];
  for (let i = 0; i < sorted.length; i++) {
    if (Math.abs(sorted[i] - middle) > 1.3 * reach) continue;
    total += sorted[i];
    near++;
  }
  return { centre: total / near, share: count / sorted.length };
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
  const lines = lineDifferences(image.data, {
    lines: image.height,
    points: image.width,
    lineStride: image.width,
    pointStride: 1,
  });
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
