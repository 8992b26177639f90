import { zeroRows } from './vectors.ts';

/** Row n holds T_n at each x. */
export function chebyshevTable(degree: number, x: Float64Array): Float64Array[] {
  const table: Float64Array[] = [x.map(() => 1), x];
  for (let n = 2; n <= degree; n++) {
    table.push(x.map((value, i) => 2 * value * table[n - 1][i] - table[n - 2][i]));
  }
  return table.slice(0, degree + 1);
}

/** Row n holds the coefficients of 1, x, x², … in T_n. */
export function chebyshevAsPowers(degree: number): Float64Array[] {
  const rows = zeroRows(degree + 1, degree + 1);
  rows[0][0] = 1;
  for (let n = 1; n <= degree; n++) {
    for (let p = 0; p <= n; p++) {
      const raised = p > 0 ? rows[n - 1][p - 1] : 0;
      rows[n][p] = n === 1 ? raised : 2 * raised - rows[n - 2][p];
    }
  }
  return rows;
}

/** Row p holds the coefficients of T_0, T_1, … in x^p, from x T_n = (T_{n+1} + T_{|n−1|}) / 2. */
export function powersAsChebyshev(degree: number): Float64Array[] {
  const rows = zeroRows(degree + 1, degree + 1);
  rows[0][0] = 1;
  for (let p = 1; p <= degree; p++) {
    for (let n = 0; n < p; n++) {
      rows[p][n + 1] += rows[p - 1][n] / 2;
      rows[p][Math.abs(n - 1)] += rows[p - 1][n] / 2;
    }
  }
  return rows;
}
