// AssemblyScript: loops in which no pixel needs another. Each takes the count, the arrays that it
// reads, those that it writes, its tables, and then numbers.
import { add, at } from '../../numerics/assembly/memory';

export { allocate, reset } from '../../numerics/assembly/memory';

function labelAt(labels: usize, n: i32): i32 {
  return load<u16>(labels + (n << 1));
}

export function least(count: i32, a: usize, b: usize, out: usize): void {
  for (let n = 0; n < count; n += 16)
    v128.store(out + n, i8x16.min_u(v128.load(a + n), v128.load(b + n)));
}

/** Each value less its label's entry in the table. */
export function subtractByLabel(
  count: i32,
  values: usize,
  labels: usize,
  out: usize,
  table: usize,
): void {
  for (let n = 0; n < count; n++)
    store<f32>(
      out + (n << 2),
      <f32>(<f64>load<f32>(values + (n << 2)) - at(table, labelAt(labels, n))),
    );
}

export function scaleByLabel(
  count: i32,
  values: usize,
  labels: usize,
  out: usize,
  table: usize,
): void {
  for (let n = 0; n < count; n++)
    store<f32>(
      out + (n << 2),
      <f32>(<f64>load<f32>(values + (n << 2)) * at(table, labelAt(labels, n))),
    );
}

/** Label k lies between cuts k − 1 and k, which ascend from −∞ to ∞. NaN gets 0. */
export function labelBetween(count: i32, values: usize, labels: usize, cuts: usize): void {
  for (let n = 0, label = 1; n < count; n++) {
    const value = <f64>load<f32>(values + (n << 2));
    while (value > at(cuts, label)) label++;
    while (value < at(cuts, label - 1)) label--;
    store<u16>(labels + (n << 1), isNaN(value) ? 0 : label);
  }
}

export function markBeyond(count: i32, values: usize, marks: usize, limit: f64): void {
  for (let n = 0; n < count; n++)
    store<u8>(marks + n, <u8>(<f64>abs(load<f32>(values + (n << 2))) > limit));
}

export function markBeyondOrNear(
  count: i32,
  values: usize,
  distance: usize,
  marks: usize,
  limit: f64,
  reach: i32,
): void {
  markBeyond(count, values, marks, limit);
  for (let n = 0; n < count; n++) if (<i32>load<u8>(distance + n) <= reach) store<u8>(marks + n, 1);
}

/** Adds to a histogram of 256 distances for each label, without the outliers. */
export function countDepths(
  count: i32,
  labels: usize,
  distance: usize,
  outliers: usize,
  depths: usize,
): void {
  for (let n = 0; n < count; n++) {
    const bin = depths + ((256 * labelAt(labels, n) + load<u8>(distance + n)) << 2);
    store<u32>(bin, load<u32>(bin) + 1 - load<u8>(outliers + n));
  }
}

/** The labels, with 0 on outliers and where the distance is under the label's limit. */
export function keepDeep(
  count: i32,
  labels: usize,
  distance: usize,
  outliers: usize,
  out: usize,
  limits: usize,
): void {
  for (let n = 0; n < count; n++) {
    const label = labelAt(labels, n);
    const deep = <i32>load<u8>(distance + n) >= load<i32>(limits + (label << 2));
    store<u16>(out + (n << 1), deep && !load<u8>(outliers + n) ? label : 0);
  }
}

/** Adds 1, r and r² to the ring of each pixel that is nearer to its own side of an edge. */
export function sumRings(
  count: i32,
  own: usize,
  other: usize,
  residuals: usize,
  counts: usize,
  totals: usize,
  squares: usize,
  farthest: i32,
): void {
  for (let n = 0; n < count; n++) {
    const distance = <i32>load<u8>(own + n);
    const residual = <f64>load<f32>(residuals + (n << 2));
    if (distance > farthest || distance >= <i32>load<u8>(other + n) || isNaN(residual)) continue;
    const ring = distance / 3;
    add(counts, ring, 1);
    add(totals, ring, residual);
    add(squares, ring, residual * residual);
  }
}
