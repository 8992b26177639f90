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
import { densityTotals, points, shares, shifts, stride, TERRACE, terraceCount } from './scan';

/** Writes each terrace's responsibilities to `shares`, 0 at NaN. Returns Σ ln Σ π p over the line. */
export function expectLine(heights: usize, terraces: usize): f64 {
  let allCauchy = true;
  for (let k = 0; k < terraceCount; k++)
    allCauchy = allCauchy && at(terraces, TERRACE * k + 2) == 1;
  clear(densityTotals, stride);
  if (allCauchy) cauchyDensities(heights, terraces);
  else shiftedDensities(heights, terraces);
  return normalise();
}

/** Cauchy tails cannot underflow, so they need neither logarithm nor exponential. */
function cauchyDensities(heights: usize, terraces: usize): void {
  const totals = densityTotals;
  for (let k = 0; k < terraceCount; k++) {
    const terrace = row(terraces, k, TERRACE);
    const loc = f64x2.splat(at(terrace, 0));
    const variance = f64x2.splat(at(terrace, 1) * at(terrace, 1));
    const numerator = f64x2.mul(variance, f64x2.splat(Math.exp(at(terrace, 3))));
    const densities = row(shares, k, stride);
    for (let i = 0, count = points; i < count; i += 2) {
      const error = f64x2.sub(pair(heights, i), loc);
      const density = f64x2.div(numerator, plusProduct(variance, error, error));
      putPair(densities, i, density);
      putPair(totals, i, f64x2.add(pair(totals, i), density));
    }
  }
}

/** Densities relative to each pixel's largest, whose logarithm is kept in `shifts`. */
function shiftedDensities(heights: usize, terraces: usize): void {
  for (let i = 0; i < points; i++) put(shifts, i, -Infinity);
  for (let k = 0; k < terraceCount; k++) {
    const terrace = row(terraces, k, TERRACE);
    const precision = 1 / (at(terrace, 1) * at(terrace, 1));
    const df = at(terrace, 2);
    const densities = row(shares, k, stride);
    for (let i = 0; i < points; i++) {
      const error = at(heights, i) - at(terrace, 0);
      const square = error * error * precision;
      const logDensity =
        at(terrace, 3) - (df == Infinity ? square : (df + 1) * Math.log(1 + square / df)) / 2;
      put(densities, i, logDensity);
      if (logDensity > at(shifts, i)) put(shifts, i, logDensity);
    }
  }
  for (let k = 0; k < terraceCount; k++) {
    const densities = row(shares, k, stride);
    for (let i = 0; i < points; i++) {
      const exponent = at(densities, i) - at(shifts, i);
      put(densities, i, exponent < -50 ? 0 : exponent == 0 ? 1 : Math.exp(exponent));
      add(densityTotals, i, at(densities, i));
    }
  }
}

function normalise(): f64 {
  const totals = densityTotals;
  const count = points;
  let logLikelihood = 0.0;
  let product = 1.0;
  for (let i = 0; i < count; i++) {
    const density = at(totals, i);
    if (isNaN(density)) continue;
    // One logarithm serves for as many densities as a double can hold multiplied.
    product *= density;
    if (product > 1e150 || product < 1e-150) {
      logLikelihood += Math.log(product);
      product = 1;
    }
    logLikelihood += at(shifts, i);
  }
  put(totals, count, NaN);
  for (let i = 0; i < count; i += 2) putPair(totals, i, f64x2.div(f64x2.splat(1), pair(totals, i)));
  for (let k = 0; k < terraceCount; k++) {
    const densities = row(shares, k, stride);
    for (let i = 0; i < count; i += 2) {
      const share = f64x2.mul(pair(densities, i), pair(totals, i));
      putPair(densities, i, v128.and(share, f64x2.eq(share, share)));
    }
  }
  return logLikelihood + Math.log(product);
}
