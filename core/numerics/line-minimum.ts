export interface LinePoint {
  length: number;
  value: number;
}

/**
 * A minimum of f near 0, where it is `atZero`: bracketed from a first length of 1, then refined by
 * parabolas and golden sections. Gives length 0 when nothing is lower.
 */
export function lineMinimum(
  f: (length: number) => number,
  atZero: number,
  bothWays = false,
): LinePoint {
  const at = (length: number): LinePoint => ({ length, value: f(length) });
  let near: LinePoint = { length: 0, value: atZero };
  let best = near;
  for (let length = 1; length > 1e-12 && !(best.value < atZero); length /= 5) {
    best = at(length);
    if (bothWays && !(best.value < atZero)) best = at(-length);
  }
  if (!(best.value < atZero)) return near;

  let far = at(2.5 * best.length);
  for (let i = 0; i < 40 && far.value < best.value; i++)
    [near, best, far] = [best, far, at(2.5 * far.length)];

  for (let i = 0; i < 20; i++) {
    const [a, b] = [near.length - best.length, far.length - best.length];
    const [p, q] = [a * (far.value - best.value), b * (near.value - best.value)];
    let shift = (a * p - b * q) / (2 * (p - q));
    if (Math.abs(shift) < 1e-3 * Math.abs(best.length)) break;
    if (!((shift - a) * (shift - b) < 0) || i % 3 === 2)
      shift = 0.382 * (Math.abs(a) > Math.abs(b) ? a : b);
    const trial = at(best.length + shift);
    const isFar = shift * b > 0;
    if (trial.value < best.value)
      [near, best, far] = isFar ? [best, trial, far] : [near, trial, best];
    else if (isFar) far = trial;
    else near = trial;
  }
  return best;
}
