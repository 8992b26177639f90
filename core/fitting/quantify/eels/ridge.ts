import { backSubstitute, cholesky } from '../../../numerics/cholesky.ts';
import { addScaled, dot, zeroRows } from '../../../numerics/vectors.ts';

/** Says that Σ factor × coefficient, over these columns, is expected within `spread` of 0. */
export interface Tie {
  columns: number[];
  factors: number[];
  spread: number;
}

/** Weighted least squares in which each coefficient is expected to lie within a spread of 0. */
export class Ridge {
  private readonly matrix: Float64Array[];
  private readonly weighted: Float64Array[];
  private readonly columns: Float64Array[];
  private readonly supports: [number, number][];
  private readonly weights: Float64Array;
  private lower: Float64Array[] = [];

  constructor(columns: Float64Array[], weights: Float64Array) {
    this.columns = [...columns];
    this.weights = weights;
    this.matrix = zeroRows(columns.length, columns.length);
    this.weighted = zeroRows(columns.length, weights.length);
    this.supports = columns.map(() => [0, 0]);
    columns.forEach((column, j) => this.setColumn(j, column));
  }

  setColumn(j: number, column: Float64Array): void {
    const from = Math.max(0, column.findIndex(Boolean));
    const to = column.findLastIndex(Boolean) + 1;
    this.columns[j] = column;
    this.supports[j] = [from, to];
    for (let i = 0; i < column.length; i++) this.weighted[j][i] = column[i] * this.weights[i];
    this.supports.forEach(([start, end], k) => {
      const [first, last] = [Math.max(from, start), Math.min(to, end)];
      const product = first < last ? dot(this.weighted[j], this.columns[k], first, last) : 0;
      this.matrix[j][k] = this.matrix[k][j] = product;
    });
  }

  /** An infinite spread leaves a coefficient free. Everything below uses the last spreads set. */
  setSpreads(spreads: number[], ties: Tie[]): void {
    const matrix = zeroRows(spreads.length, spreads.length);
    matrix.forEach((row, j) => {
      row.set(this.matrix[j]);
      row[j] += 1 / Math.max(spreads[j] ** 2, 1e-200);
    });
    for (const { columns, factors, spread } of ties)
      columns.forEach((j, a) =>
        columns.forEach((k, b) => (matrix[j][k] += (factors[a] * factors[b]) / spread ** 2)),
      );
    this.lower = cholesky(matrix);
  }

  solve(data: Float64Array): Float64Array {
    return this.divide(Float64Array.from(this.weighted, (column) => dot(column, data)));
  }

  /** The sum of the columns from `from` up to `to`, each times its coefficient. */
  curve(coefficients: Float64Array, from = 0, to = coefficients.length): Float64Array {
    const total = new Float64Array(this.weights.length);
    for (let j = from; j < to; j++) addScaled(total, coefficients[j], this.columns[j]);
    return total;
  }

  /** Of a coefficient, from the noise and from all that the other columns leave open. */
  variance(j: number): number {
    return this.lower[j][j] > 0 ? this.inverseRow(j)[j] : Infinity;
  }

  /** The weights on the data that give a coefficient. */
  filter(j: number): Float64Array {
    return this.curve(this.inverseRow(j)).map((value, i) => value * this.weights[i]);
  }

  logDeterminant(): number {
    return this.lower.reduce((total, row, j) => total + (row[j] > 0 ? 2 * Math.log(row[j]) : 0), 0);
  }

  private inverseRow(j: number): Float64Array {
    return this.divide(Float64Array.from(this.columns, (_, k) => Number(k === j)));
  }

  private divide(b: Float64Array): Float64Array {
    const y = new Float64Array(b.length);
    this.lower.forEach((row, i) => {
      if (row[i] > 0) y[i] = (b[i] - dot(row, y, 0, i)) / row[i];
    });
    return backSubstitute(this.lower, y);
  }
}
