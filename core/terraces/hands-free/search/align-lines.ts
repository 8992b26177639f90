import { median, quantile, robustSpread, sortedSample, sum } from '../../../numerics/statistics.ts';
import { zeroRows } from '../../../numerics/vectors.ts';
import type { Picture } from '../rasters.ts';
import { edgeRuns, LASTING, lastingJumps, tipChanges } from './line-jumps.ts';

/** Each line is compared at this many places, each the mean of the points around it. */
const PLACES = 128;

/** Lines to either side over which the usual shift per line is taken. */
const TREND_REACH = 24;

/** How each line stands to those before it. */
export interface LineShifts {
  /** The shift from the line before that is usual there: tilt and creep. */
  trend: number[];
  /** The shift beyond the trend. */
  jumps: number[];
  /** Rise from the line's middle to its end, beyond that of the first line. */
  slopes: number[];
  /** Deviation of the jumps. */
  jitter: number;
  /** Lines on which a step may run along the scan. */
  onEdge: boolean[];
  /** Lines across which the height changes for good. */
  onJump: boolean[];
  /** Lines in which the tip has changed. */
  onTipChange: boolean[];
}

function samplesOf({ width, height, data }: Picture): Float64Array[] {
  const count = Math.min(width, PLACES);
  return zeroRows(height, count).map((row, line) => {
    for (let i = 0, x = 0; i < count; i++) {
      const [from, to] = [x, Math.floor(((i + 1) * width) / count)];
      for (; x < to; x++) row[i] += data[line * width + x] / (to - from);
    }
    return row;
  });
}

const middleOf = (a: number, b: number, c: number): number =>
  Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));

/** The middle of the window, `reach` to either side, that holds the most values. */
function modeOf(sorted: Float64Array, reach: number): number {
  let [from, count] = [0, 0];
  for (let low = 0, high = 0; low < sorted.length; low++) {
    while (high < sorted.length && sorted[high] <= sorted[low] + 2 * reach) high++;
    if (high - low > count) [from, count] = [low, high - low];
  }
  return sorted[from + (count >> 1)];
}

/** Offset and slope through the commonest differences. The slope is shrunk by `stiffness` places. */
function lineThrough(differences: Float64Array, reach: number, stiffness: number): number[] {
  let [offset, slope] = [modeOf(sortedSample(differences), reach), 0];
  for (let round = 0; round < 4; round++) {
    let [w, wu, wuu, wd, wud] = [0, 0, stiffness, 0, 0];
    for (let i = 0; i < differences.length; i++) {
      const u = (2 * i + 1) / differences.length - 1;
      const miss = (differences[i] - offset - slope * u) / (1.5 * reach);
      const weight = 1 / ((1 + miss * miss) * (1 + miss * miss));
      if (!(weight > 0)) continue;
      w += weight;
      wu += weight * u;
      wuu += weight * u * u;
      wd += weight * differences[i];
      wud += weight * u * differences[i];
    }
    slope = (w * wud - wu * wd) / (w * wuu - wu * wu);
    offset = (wd - slope * wu) / w;
  }
  return [offset, slope];
}

function runningMedian(values: number[]): number[] {
  return values.map((_, j) => {
    const reach = Math.max(1, Math.min(TREND_REACH, j, values.length - 1 - j));
    return median(values.slice(Math.max(0, j - reach), j + reach + 1)) || 0;
  });
}

/** Matches each line to the median of the three before it, so that one bad line misleads no other. */
export function measureLineShifts(picture: Picture, noise: number, tilted: boolean): LineShifts {
  const lines = samplesOf(picture);
  const plain = lines.map((row, j) => sortedSample(row.map((z, i) => z - lines[j - 1]?.[i])));
  const between = (share: number): number[] =>
    plain.map((sorted) => quantile(sorted, 1 - share) - quantile(sorted, share));
  const reach = Math.max((2 * median(between(0.25))) / 1.35 || 0, noise);
  const spreads = between(0.1);

  const [shifts, slopes] = [lines.map(() => NaN), lines.map(() => 0)];
  const done: Float64Array[] = [];
  let [offset, slope] = [0, 0];
  lines.forEach((row, j) => {
    const { length } = row;
    const subtract = (a: number, b: number): void =>
      row.forEach((_, i) => (row[i] -= a + b * ((2 * i + 1) / length - 1)));
    subtract(offset, slope);
    const [a, b = a, c = a] = done.slice(-3).reverse();
    if (a) {
      const differences = row.map((z, i) => z - (middleOf(a[i], b[i], c[i]) || a[i]));
      const [shift, turn] = lineThrough(differences, reach, tilted ? 1 : 1e9);
      if (Number.isFinite(shift)) {
        subtract(shift, turn);
        [offset, slope, shifts[j]] = [offset + shift, slope + turn, shift];
      }
    }
    slopes[j] = slope;
    if (row.some(Number.isFinite)) done.push(row);
  });

  const trend = runningMedian(shifts);
  const jumps = shifts.map((shift, j) => shift - trend[j] || 0);
  const jitter = robustSpread(jumps.filter((_, j) => Number.isFinite(shifts[j]))) || 0;
  const least = LASTING.jitters * Math.max(jitter, noise / 2);
  const lasting = lastingJumps(jumps, least);
  const onEdge = edgeRuns(spreads, Math.max(median(spreads), noise));
  const onJump = jumps.map(() => false);
  for (const { from, to, isBlurred } of lasting) {
    onJump.fill(true, from, to);
    if (isBlurred) onEdge.fill(true, from, to);
  }
  const means = plain.map((sorted, j) => sum(sorted) / sorted.length - trend[j] || 0);
  const onTipChange = tipChanges(means, least);
  return { trend, jumps, slopes, jitter, onEdge, onJump, onTipChange };
}

/** What is taken from each line, if the jumps at the lines `kept` are left in the picture. */
export function lineOffsetsOf({ trend, jumps }: LineShifts, kept: readonly boolean[]): number[] {
  let offset = 0;
  return trend.map((usual, j) => (offset += usual + (kept[j] ? 0 : jumps[j])));
}

export function subtractLines(
  { width, height, data }: Picture,
  offsets: ArrayLike<number>,
  slopes: ArrayLike<number>,
): Picture {
  const aligned = new Float32Array(data.length);
  for (let y = 0, n = 0; y < height; y++) {
    const slope = (2 * slopes[y]) / width;
    const offset = offsets[y] - (slope * (width - 1)) / 2;
    for (let x = 0; x < width; x++, n++) aligned[n] = data[n] - offset - slope * x;
  }
  return { width, height, data: aligned };
}

/** Puts the median of five lines in place of pixels that are over `limit` from it. Edges stay. */
export function withoutStreaks({ width, height, data }: Picture, limit: number): Picture {
  const clean = data.slice();
  for (let n = 2 * width; n < data.length - 2 * width; n++) {
    const [a, b, c, d] = [
      data[n - 2 * width],
      data[n - width],
      data[n + width],
      data[n + 2 * width],
    ];
    const low = Math.max(Math.min(a, b), Math.min(c, d));
    const high = Math.min(Math.max(a, b), Math.max(c, d));
    const middle = middleOf(low, high, data[n]);
    if (Math.abs(data[n] - middle) > limit) clean[n] = middle;
  }
  return { width, height, data: clean };
}
