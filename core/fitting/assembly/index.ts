// AssemblyScript: least squares for one pixel after another, of a model that is linear but for
// some Gaussians. It gives up on anything unusual, which the general solver then takes.
import {
  add,
  at,
  pair,
  plusProduct,
  put,
  putPair,
  row,
  total,
} from '../../numerics/assembly/memory';
import {
  base,
  columns,
  counts,
  data,
  gradient,
  origin,
  parameterCount,
  peakCount,
  points,
  residuals,
  rest,
  rootWeights,
  size,
  slopes,
  statistics,
  stds,
  step,
  trial,
  unitStds,
  UNKNOWN,
  unknowns,
  unknownTable,
  values,
} from './layout';
import {
  backward,
  dot,
  endOf,
  factorise,
  fillGradient,
  fillMatrix,
  forward,
  isConstant,
  startOf,
} from './normal-equations';
import { subtractPeak } from './peaks';

export {
  base,
  columns,
  counts,
  data,
  gains,
  origin,
  peaks,
  prepareMap,
  rootWeights,
  slopes,
  statistics,
  stds,
  unknowns,
  unknownTable,
  values,
} from './layout';

const MOST_ITERATIONS = 12;

let firstX = 0.0;
let spacing = 0.0;
let dof = 0.0;
let tolerance = 0.0;
let hasVariance = false;

/** Call once the tables are written. False if the model cannot be solved here. */
export function beginMap(x0: f64, dx: f64, freedom: f64, stopAt: f64, weighted: bool): bool {
  firstX = x0;
  spacing = dx;
  dof = freedom;
  tolerance = stopAt;
  hasVariance = weighted;
  fillMatrix(true);
  if (peakCount > 0) return true;
  if (!factorise()) return false;
  fillUnitStds();
  return true;
}

/** Turns `counts` into `data`; several times faster than a typed array's own conversion. */
export function widenCounts(): void {
  const source = counts;
  const target = data;
  for (let i = 0, count = points; i < count; i += 4) {
    const four = v128.load16x4_u(source + (i << 1));
    putPair(target, i, f64x2.convert_low_i32x4_s(four));
    putPair(target, i + 2, f64x2.convert_low_i32x4_s(i64x2.shuffle(four, four, 1, 1)));
  }
}

/** Fits `data`, and writes the result in place `slot`. False leaves `unknowns` as they were. */
export function fitPixel(slot: i32, worstMisfit: f64): bool {
  const squares = fillRest(data, rootWeights, base, rest);
  const chisq = peakCount > 0 ? descend() : solveOnce(squares);
  if (!(chisq >= 0)) return false;
  const misfit = hasVariance ? chisq / dof : peakCount > 0 ? roughMisfit(chisq) : NaN;
  if (peakCount > 0 && !(misfit <= worstMisfit)) return false;

  memory.copy(unknowns, trial, size << 3);
  if (peakCount > 0) fillUnitStds();
  const noise = hasVariance ? 1 : Math.sqrt(chisq / dof);
  for (let p = 0; p < parameterCount; p++) {
    const slope = row(slopes, p, size);
    let value = at(origin, p);
    // A fixed parameter has no slopes, and so no error.
    if (at(unitStds, p) != 0) for (let j = 0; j < size; j++) value += at(slope, j) * at(trial, j);
    put(values, slot * parameterCount + p, value);
    put(stds, slot * parameterCount + p, noise * at(unitStds, p));
  }
  put(statistics, 2 * slot, chisq);
  put(statistics, 2 * slot + 1, misfit);
  return true;
}

/** The weighted data less the fixed part of the model. Returns its sum of squares. */
function fillRest(measured: usize, weights: usize, fixed: usize, target: usize): f64 {
  let squares = f64x2.splat(0);
  for (let i = 0, count = points; i < count; i += 2) {
    const left = f64x2.sub(f64x2.mul(pair(measured, i), pair(weights, i)), pair(fixed, i));
    putPair(target, i, left);
    squares = plusProduct(squares, left, left);
  }
  return total(squares);
}

/** Returns χ², or NaN. */
function solveOnce(squares: f64): f64 {
  fillGradient(rest);
  const explained = forward(gradient, trial);
  backward(trial);
  return withinBounds() ? max(0, squares - explained) : NaN;
}

/** Gauss-Newton, for as long as every step helps. Returns χ², or NaN. */
function descend(): f64 {
  memory.copy(trial, unknowns, size << 3);
  let before = Infinity;
  for (let iteration = 0; iteration < MOST_ITERATIONS && withinBounds(); iteration++) {
    memory.copy(residuals, rest, points << 3);
    for (let j = 0; j < size; j++) if (isConstant(j)) subtractColumn(j);
    for (let peak = 0; peak < peakCount; peak++)
      if (!subtractPeak(peak, firstX, spacing)) return NaN;
    const chisq = dot(residuals, residuals, 0, points);
    if (!(chisq < before)) return NaN;
    before = chisq;
    fillMatrix(false);
    fillGradient(residuals);
    if (!factorise()) return NaN;
    if (forward(gradient, step) <= (tolerance * chisq) / dof) return chisq;
    backward(step);
    for (let j = 0; j < size; j++) add(trial, j, at(step, j));
  }
  return NaN;
}

function subtractColumn(unknown: i32): void {
  const column = row(columns, unknown, points);
  const factor = f64x2.splat(-at(trial, unknown));
  const left = residuals;
  for (let i = startOf(unknown), end = endOf(unknown); i < end; i += 2)
    putPair(left, i, plusProduct(pair(left, i), factor, pair(column, i)));
}

function withinBounds(): bool {
  for (let j = 0; j < size; j++) {
    if (!(
      at(trial, j) > at(unknownTable, UNKNOWN * j) &&
      at(trial, j) < at(unknownTable, UNKNOWN * j + 1)
    ))
      return false;
  }
  return true;
}

function fillUnitStds(): void {
  for (let p = 0; p < parameterCount; p++)
    put(unitStds, p, Math.sqrt(forward(row(slopes, p, size), step)));
}

/** χ² over half the squared differences of neighbouring residuals. */
function roughMisfit(chisq: f64): f64 {
  let squares = f64x2.splat(0);
  const left = residuals;
  for (let i = 0, count = points; i < count; i += 2) {
    const difference = f64x2.sub(pair(left, i + 1), pair(left, i));
    squares = plusProduct(squares, difference, difference);
  }
  return (2 * chisq) / total(squares);
}
