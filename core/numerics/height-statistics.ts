/** The height parameters of ISO 25178-2, about the mean. All are NaN when there are no values. */
export interface HeightStatistics {
  pixels: number;
  mean: number;
  /** Root mean square height. */
  sq: number;
  /** Mean absolute height. */
  sa: number;
  /** Skewness. */
  ssk: number;
  /** Kurtosis: 3 for a normal distribution. */
  sku: number;
  /** Highest less lowest: the standard's Sz. */
  range: number;
}

/** Of the finite values, and only where `mask` is not 0. */
export function heightStatistics(
  values: ArrayLike<number>,
  mask?: ArrayLike<number>,
): HeightStatistics {
  const counts = (n: number): boolean => Number.isFinite(values[n]) && (!mask || mask[n] !== 0);
  let [pixels, total, low, high] = [0, 0, Infinity, -Infinity];
  for (let n = 0; n < values.length; n++) {
    if (!counts(n)) continue;
    pixels++;
    total += values[n];
    low = Math.min(low, values[n]);
    high = Math.max(high, values[n]);
  }
  // Rounding in the sum must not give a level picture a roughness, and so a skewness.
  const mean = low === high ? low : total / pixels;
  let [first, second, third, fourth] = [0, 0, 0, 0];
  for (let n = 0; n < values.length; n++) {
    if (!counts(n)) continue;
    const z = values[n] - mean;
    first += Math.abs(z);
    second += z * z;
    third += z * z * z;
    fourth += z * z * z * z;
  }
  const sq = Math.sqrt(second / pixels);
  const [ssk, sku] = [third / pixels / sq ** 3, fourth / pixels / sq ** 4];
  return { pixels, mean, sq, sa: first / pixels, ssk, sku, range: pixels > 0 ? high - low : NaN };
}
