const CONTRAST_SAMPLES = 20_011;
const CLIPPED = 0.005;

/** The range of all but the highest and lowest 0.5 %, so that a spike cannot flatten the picture. */
export function robustRange(values: ArrayLike<number>, symmetric = false): [number, number] {
  const size = Math.min(values.length, CONTRAST_SAMPLES);
  const sample = Float64Array.from(
    { length: size },
    (_, i) => values[Math.floor((i * values.length) / size)],
  )
    .filter(Number.isFinite)
    .sort();
  if (sample.length === 0) return [0, 0];
  const cut = Math.floor(CLIPPED * sample.length);
  const last = sample.length - 1;
  const [low, high] =
    sample[cut] < sample[last - cut]
      ? [sample[cut], sample[last - cut]]
      : [sample[0], sample[last]];
  const reach = Math.max(-low, high);
  return symmetric ? [-reach, reach] : [low, high];
}
