import { add, at, put } from '../../numerics/assembly/memory';

/** Adds the count, sum and sum of squares of the finite values, less `origin`, to `sums`. */
export function addMoments(values: usize, count: i32, origin: f64, sums: usize): void {
  let finite = 0;
  let total = 0.0;
  let squares = 0.0;
  for (let i = 0; i < count; i++) {
    const value = at(values, i) - origin;
    if (!isFinite(value)) continue;
    finite++;
    total += value;
    squares += value * value;
  }
  add(sums, 0, finite);
  add(sums, 1, total);
  add(sums, 2, squares);
}

export function rescale(values: usize, count: i32, mean: f64, deviation: f64): void {
  const factor = 1 / deviation;
  for (let i = 0; i < count; i++) {
    const value = at(values, i);
    put(values, i, isFinite(value) ? (value - mean) * factor : NaN);
  }
}
