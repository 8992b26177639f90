import { dot, zeroRows } from './vectors.ts';

/** A pivot this small, relative to its diagonal entry, is rounding: the column adds nothing. */
const DEPENDENT = 1e-13;

/**
 * L with L Lᵀ = A, for a positive semi-definite A of which the lower triangle is read.
 * A column that depends on earlier ones gets a zero pivot, and its unknown is solved as zero.
 */
export function cholesky(matrix: readonly Float64Array[]): Float64Array[] {
  const lower = zeroRows(matrix.length, matrix.length);
  lower.forEach((row, i) => {
    for (let j = 0; j < i; j++) {
      if (lower[j][j] > 0) row[j] = (matrix[i][j] - dot(row, lower[j], 0, j)) / lower[j][j];
    }
    const pivot = matrix[i][i] - dot(row, row, 0, i);
    row[i] = pivot > DEPENDENT * matrix[i][i] ? Math.sqrt(pivot) : 0;
  });
  return lower;
}

/** Solves Lᵀ x = b. */
export function backSubstitute(lower: readonly Float64Array[], b: Float64Array): Float64Array {
  const x = b.slice();
  for (let i = x.length - 1; i >= 0; i--) {
    x[i] = lower[i][i] > 0 ? x[i] / lower[i][i] : 0;
    for (let j = 0; j < i; j++) x[j] -= lower[i][j] * x[i];
  }
  return x;
}

/** Solves A x = b. */
export function solveSymmetric(matrix: readonly Float64Array[], b: Float64Array): Float64Array {
  const lower = cholesky(matrix);
  const y = new Float64Array(b.length);
  lower.forEach((row, i) => {
    if (row[i] > 0) y[i] = (b[i] - dot(row, y, 0, i)) / row[i];
  });
  return backSubstitute(lower, y);
}
