import {
  add,
  at,
  clear,
  pair,
  plusProduct,
  put,
  putPair,
  row,
} from '../../numerics/assembly/memory';
import {
  columns,
  DECAY,
  decayCount,
  decays,
  degree,
  levelled,
  lineTable,
  points,
  small,
  stride,
  termCount,
  terms,
} from './scan';

/** Writes z less the background to `levelled`, and the decays' derivatives to `columns`. */
export function levelLine(z: usize, chunkLine: i32, line: i32): void {
  const table = row(lineTable, chunkLine, degree + 2);
  clear(small, degree + 1);
  for (let j = 0; j < termCount; j++) {
    add(
      small,
      <i32>at(terms, 3 * j + 1),
      at(terms, 3 * j) * at(table, 1 + <i32>at(terms, 3 * j + 2)),
    );
  }
  const constant = f64x2.splat(at(small, 0) + at(table, 0));
  const target = levelled;
  const count = points;
  for (let i = 0; i < count; i += 2) putPair(target, i, f64x2.sub(pair(z, i), constant));
  for (let n = 1; n <= degree; n++) subtract(at(small, n), row(columns, n, stride));

  for (let j = 0; j < decayCount; j++) {
    const shape = row(columns, degree + 1 + j, stride);
    const byLogTau = row(shape, decayCount, stride);
    const tau = at(decays, DECAY * j + 1);
    const coef = at(decays, DECAY * j + 2);
    if (at(decays, DECAY * j) == 1) fillLog(tau, coef, <f64>line * count, shape, byLogTau);
    else fillExp(tau, coef, <f64>line * count, shape, byLogTau);
    subtract(coef, shape);
  }
}

function subtract(factor: f64, column: usize): void {
  const negated = f64x2.splat(-factor);
  const target = levelled;
  for (let i = 0, count = points; i < count; i += 2)
    putPair(target, i, plusProduct(pair(target, i), negated, pair(column, i)));
}

/** ln(1 + t/τ). Far from the start, ln(a + i) = ln a + 2 artanh(i / (2a + i)) needs only four terms. */
function fillLog(tau: f64, coef: f64, start: f64, shape: usize, byLogTau: usize): void {
  const base = start + tau;
  const atStart = f64x2.splat(Math.log1p(start / tau));
  let index = f64x2(0, 1);
  for (let i = 0, count = points; i < count; i += 2) {
    const s = f64x2.div(index, f64x2.add(f64x2.splat(2 * base), index));
    const s2 = f64x2.mul(s, s);
    const tail = plusProduct(
      f64x2.splat(2.0 / 3),
      s2,
      plusProduct(f64x2.splat(2.0 / 5), s2, f64x2.splat(2.0 / 7)),
    );
    putPair(shape, i, plusProduct(atStart, s, plusProduct(f64x2.splat(2), s2, tail)));
    const t = f64x2.add(f64x2.splat(start), index);
    putPair(
      byLogTau,
      i,
      f64x2.div(f64x2.mul(f64x2.splat(-coef), t), f64x2.add(f64x2.splat(base), index)),
    );
    index = f64x2.add(index, f64x2.splat(2));
  }
  if (points >= base / 16)
    for (let i = 0; i < points; i++) put(shape, i, Math.log1p((start + i) / tau));
}

function fillExp(tau: f64, coef: f64, start: f64, shape: usize, byLogTau: usize): void {
  const ratio = Math.exp(-1 / tau);
  const rate = coef / tau;
  let value = Math.exp(-start / tau);
  for (let i = 0; i < points; i++) {
    // Denormal numbers are very slow to multiply.
    if (value < 1e-100) value = 0;
    put(shape, i, value);
    put(byLogTau, i, rate * value * (start + i));
    value *= ratio;
  }
}
