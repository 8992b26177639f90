/** Ratio of a normal distribution's deviation to its median absolute deviation. */
const MAD_TO_SIGMA = 1.4826;

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

export function rootMeanSquare(values: readonly number[]): number {
  return Math.sqrt(mean(values.map((value) => value * value)));
}

/** The finite ones of at most `limit` evenly spread values, in ascending order. */
export function sortedSample(
  values: ArrayLike<number>,
  limit = 6000,
  map?: (value: number) => number,
): Float64Array {
  const count = Math.min(values.length, limit);
  const sample = new Float64Array(count);
  const stride = values.length / count;
  let kept = 0;
  for (let i = 0; i < count; i++) {
    // The golden-ratio jitter keeps the sample from locking on to columns of an image.
    const value = values[Math.floor(count < limit ? i : (i + ((i * 0.618034) % 1)) * stride)];
    if (Number.isFinite(value)) sample[kept++] = map ? map(value) : value;
  }
  return sample.subarray(0, kept).sort();
}

/** Interpolates linearly; NaN for no values. */
export function quantile(sorted: ArrayLike<number>, share: number): number {
  if (sorted.length === 0) return NaN;
  const position = share * (sorted.length - 1);
  const below = sorted[Math.floor(position)];
  return below + (position % 1) * (sorted[Math.ceil(position)] - below);
}

/** Of the finite values; estimated from a sample when there are very many. */
export function median(values: ArrayLike<number>): number {
  return quantile(sortedSample(values), 0.5);
}

/** Deviation about `centre`, unmoved by outliers. */
export function robustSpread(values: ArrayLike<number>, centre = 0): number {
  const sorted = sortedSample(values);
  // Half the values lie within the median deviation, so drop the farther end until half are left.
  let [low, high] = [0, sorted.length - 1];
  const farthest = (): number => Math.max(centre - sorted[low], sorted[high] - centre);
  let before = farthest();
  for (let left = sorted.length; left > (sorted.length + 1) / 2; left--) {
    before = farthest();
    if (centre - sorted[low] > sorted[high] - centre) low++;
    else high--;
  }
  return MAD_TO_SIGMA * (sorted.length % 2 === 0 ? (before + farthest()) / 2 : farthest());
}

/** The value below which half the weight lies; NaN for no weight. */
export function weightedMedian(values: readonly number[], weights: readonly number[]): number {
  const order = values.map((_, i) => i).sort((a, b) => values[a] - values[b]);
  let left = sum(weights) / 2;
  for (const i of order) if (weights[i] > 0 && (left -= weights[i]) <= 0) return values[i];
  return NaN;
}

export function weightedMean(values: readonly number[], weights: readonly number[]): number {
  return sum(values.map((value, i) => value * weights[i])) / sum(weights);
}
