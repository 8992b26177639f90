import {
  add,
  addProducts,
  at,
  pair,
  plusProduct,
  putPair,
  row,
  total,
} from '../../numerics/assembly/memory';
import {
  byTerrace,
  columnCount,
  columns,
  gradient,
  levelled,
  moments,
  MOMENTS,
  pulls,
  stretchWeights,
  stride,
  TERRACE,
  terraces,
  weights,
} from './scan';

/** Adds points `from` to `to` of the line to terrace k. The share at `to` must be 0. */
export function addStretch(k: i32, shares: usize, from: i32, to: i32): void {
  const terrace = row(terraces, k, TERRACE);
  const precision = 1 / (at(terrace, 1) * at(terrace, 1));
  const isNormal = at(terrace, 2) == Infinity;
  const loc = f64x2.splat(at(terrace, 0));
  const spread = f64x2.splat(precision / at(terrace, 2));
  const peak = f64x2.splat(precision * (1 + 1 / at(terrace, 2)));
  const one = f64x2.splat(1);
  // Locals, because a global is loaded again at every use.
  const heights = levelled;
  const own = stretchWeights;
  const lineWeights = weights;
  const linePulls = pulls;
  let count = f64x2.splat(0);
  let weight = count;
  let square = count;
  let tempered = count;
  let pull = count;
  for (let i = from; i < to; i += 2) {
    const error = f64x2.sub(pair(heights, i), loc);
    const damping = isNormal
      ? one
      : f64x2.div(one, plusProduct(one, f64x2.mul(error, error), spread));
    const share = pair(shares, i);
    const w = f64x2.mul(f64x2.mul(share, peak), damping);
    const pulled = f64x2.mul(w, error);
    count = f64x2.add(count, share);
    weight = f64x2.add(weight, w);
    square = plusProduct(square, pulled, error);
    tempered = plusProduct(tempered, w, damping);
    pull = f64x2.add(pull, pulled);
    putPair(own, i, w);
    putPair(lineWeights, i, f64x2.add(pair(lineWeights, i), w));
    putPair(linePulls, i, f64x2.add(pair(linePulls, i), pulled));
  }
  const sums = row(moments, k, MOMENTS);
  add(sums, 0, total(count));
  add(sums, 1, total(weight) / precision);
  add(sums, 2, total(square));
  add(sums, 4, (2 * total(tempered) - total(weight)) / precision);
  add(gradient, k, total(pull));
  const products = row(byTerrace, k, columnCount);
  add(products, 0, total(weight));
  addProducts(products + 8, own, row(columns, 1, stride), stride, columnCount - 1, from, to);
}

/** Adds Σ r ln(1 + d/ν). Where r is 1, many points share one logarithm. */
export function addLogSpread(k: i32, shares: usize, from: i32, to: i32): void {
  const terrace = row(terraces, k, TERRACE);
  if (at(terrace, 2) == Infinity) return;
  const loc = at(terrace, 0);
  const factor = 1 / (at(terrace, 2) * at(terrace, 1) * at(terrace, 1));
  const heights = levelled;
  let sum = 0.0;
  let product = 1.0;
  for (let i = from; i < to; i++) {
    const error = at(heights, i) - loc;
    const spread = 1 + error * error * factor;
    const share = at(shares, i);
    if (share == 1 && product < 1e200) product *= spread;
    else if (share == 1) {
      sum += Math.log(product);
      product = spread;
    } else if (share > 0) sum += share * Math.log(spread);
  }
  add(row(moments, k, MOMENTS), 3, sum + Math.log(product));
}
