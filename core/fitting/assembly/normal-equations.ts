import { at, plusProduct, put, row, total } from '../../numerics/assembly/memory';
import { columns, factor, gradient, matrix, points, size, UNKNOWN, unknownTable } from './layout';

/** Below this share of its diagonal, a pivot is left to the general solver. */
const LEAST_PIVOT = 1e-9;

/** `from` and `to` are even. */
export function dot(a: usize, b: usize, from: i32, to: i32): f64 {
  // Four sums, since an addition takes several cycles before the next can use it.
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  let left = a + (from << 3);
  let right = b + (from << 3);
  const end = a + (to << 3);
  for (; left + 64 <= end; left += 64, right += 64) {
    s0 = plusProduct(s0, v128.load(left), v128.load(right));
    s1 = plusProduct(s1, v128.load(left, 16), v128.load(right, 16));
    s2 = plusProduct(s2, v128.load(left, 32), v128.load(right, 32));
    s3 = plusProduct(s3, v128.load(left, 48), v128.load(right, 48));
  }
  for (; left < end; left += 16, right += 16)
    s0 = plusProduct(s0, v128.load(left), v128.load(right));
  return total(f64x2.add(f64x2.add(s0, s1), f64x2.add(s2, s3)));
}

export function startOf(unknown: i32): i32 {
  return <i32>at(unknownTable, UNKNOWN * unknown + 2);
}

export function endOf(unknown: i32): i32 {
  return <i32>at(unknownTable, UNKNOWN * unknown + 3);
}

export function isConstant(unknown: i32): bool {
  return at(unknownTable, UNKNOWN * unknown + 4) == 1;
}

/** The entries between two constant columns, or all the others. */
export function fillMatrix(constant: bool): void {
  for (let j = 0; j < size; j++) {
    for (let k = 0; k <= j; k++) {
      if ((isConstant(j) && isConstant(k)) != constant) continue;
      put(
        matrix,
        j * size + k,
        dot(
          row(columns, j, points),
          row(columns, k, points),
          max(startOf(j), startOf(k)),
          min(endOf(j), endOf(k)),
        ),
      );
    }
  }
}

export function fillGradient(residuals: usize): void {
  for (let j = 0; j < size; j++)
    put(gradient, j, dot(row(columns, j, points), residuals, startOf(j), endOf(j)));
}

/** Cholesky. False when the unknowns are not independent. */
export function factorise(): bool {
  for (let j = 0; j < size; j++) {
    const own = row(factor, j, size);
    for (let k = 0; k <= j; k++) {
      const other = row(factor, k, size);
      let entry = at(matrix, j * size + k);
      for (let l = 0; l < k; l++) entry -= at(own, l) * at(other, l);
      if (k == j && !(entry > LEAST_PIVOT * at(matrix, j * size + j))) return false;
      put(own, k, k == j ? Math.sqrt(entry) : entry / at(other, k));
    }
  }
  return true;
}

/** Solves L y = b, and returns yᵀy, which is bᵀ H⁻¹ b. */
export function forward(b: usize, y: usize): f64 {
  let square = 0.0;
  for (let j = 0; j < size; j++) {
    const own = row(factor, j, size);
    let entry = at(b, j);
    for (let k = 0; k < j; k++) entry -= at(own, k) * at(y, k);
    entry /= at(own, j);
    put(y, j, entry);
    square += entry * entry;
  }
  return square;
}

/** Solves Lᵀ x = y in place. */
export function backward(y: usize): void {
  for (let j = size - 1; j >= 0; j--) {
    let entry = at(y, j);
    for (let k = j + 1; k < size; k++) entry -= at(factor, k * size + j) * at(y, k);
    put(y, j, entry / at(factor, j * size + j));
  }
}
