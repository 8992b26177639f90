import { emptySystem, type LinearSystem } from '../../numerics/linear-system.ts';
import { dot, zeroRows } from '../../numerics/vectors.ts';
import type { Terrace } from '../types.ts';
import type { LineBackground } from './line-background.ts';
import { layoutOf, type State } from './state.ts';

/** Sums over pixels, with r the responsibility, d = (error / σ)² and u = (ν + 1) / (ν + d). */
export interface Moments {
  /** Σ r */
  count: number;
  /** Σ r u */
  weight: number;
  /** Σ r u d */
  square: number;
  /** Σ r ln(1 + d/ν), where the pass asked for it. */
  logSpread: number;
  /** Σ r u (ν − d) / (ν + d): the true curvature, which the weights overstate. */
  curvature: number;
}

/** What one scan line contributes to the equation of its own offset. */
export interface OffsetSums {
  line: number;
  weight: number;
  gradient: number;
  /** Coupling to the joint unknowns. */
  border: Float64Array;
}

/**
 * Builds the reweighted least-squares system line by line. On one line every polynomial term is a
 * multiple of some T_n, so a few sums along the line stand for the whole design matrix.
 */
export class LineSums {
  readonly system: LinearSystem;
  readonly moments: Moments[];
  readonly offsets: OffsetSums[] = [];
  /** T_0 … T_d, then the decay derivatives. */
  private readonly columns: Float64Array[];
  private readonly columnOf: number[];
  private readonly gram: Float64Array[];
  private readonly byTerrace: Float64Array[];
  private readonly scratch: Float64Array;
  private readonly weights: Float64Array;
  private readonly pulls: Float64Array;

  constructor(
    private readonly state: State,
    private readonly background: LineBackground,
    private readonly withLogSpread: boolean,
  ) {
    const { tables, decayColumns, values } = background;
    this.system = emptySystem(layoutOf(state).size);
    this.moments = state.terraces.map(() => ({
      count: 0,
      weight: 0,
      square: 0,
      logSpread: 0,
      curvature: 0,
    }));
    this.columns = [...tables.along.slice(0, state.degree + 1), ...decayColumns];
    this.columnOf = [
      ...tables.terms.slice(1).map(({ along }) => along),
      ...decayColumns.map((_, j) => state.degree + 1 + j),
    ];
    this.gram = zeroRows(this.columns.length, this.columns.length);
    this.byTerrace = zeroRows(state.terraces.length, this.columns.length);
    [this.scratch, this.weights, this.pulls] = zeroRows(3, values.length);
  }

  /** Adds points `from` to `to` to terrace k. Heights must be finite. */
  addStretch(
    k: number,
    heights: Float64Array,
    shares: Float64Array,
    from: number,
    to: number,
  ): void {
    const { scratch, weights, pulls, columns } = this;
    const terrace = this.state.terraces[k];
    const { loc, df } = terrace;
    const precision = 1 / (terrace.scale * terrace.scale);
    const inverseDf = 1 / df;
    let count = 0;
    let weight = 0;
    let square = 0;
    let tempered = 0;
    let pull = 0;
    for (let i = from; i < to; i++) {
      const error = heights[i] - loc;
      const d = error * error * precision;
      const damping = 1 / (1 + d * inverseDf);
      const u = shares[i] * (1 + inverseDf) * damping;
      const w = u * precision;
      count += shares[i];
      weight += u;
      square += u * d;
      tempered += u * damping;
      pull += w * error;
      scratch[i] = w;
      weights[i] += w;
      pulls[i] += w * error;
    }
    const moments = this.moments[k];
    moments.count += count;
    moments.weight += weight;
    moments.square += square;
    moments.curvature += 2 * tempered - weight;
    if (this.withLogSpread && df < Infinity)
      moments.logSpread += logSpread(terrace, heights, shares, from, to);
    this.system.gradient[k] += pull;
    const products = this.byTerrace[k];
    products[0] += weight * precision;
    for (let c = 1; c < columns.length; c++) products[c] += dot(scratch, columns[c], from, to);
  }

  /** Folds the stretches added since the last call into the system. */
  closeLine(line: number): void {
    const { columnOf, gram, byTerrace } = this;
    const { matrix, gradient } = this.system;
    const { terms, across } = this.background.tables;
    const first = byTerrace.length;
    const factors = columnOf.map((_, j) =>
      j + 1 < terms.length ? across[terms[j + 1].across][line] : 1,
    );
    const pulls = this.columns.map((column) => dot(this.pulls, column));
    this.fillGram();

    for (let j = 0; j < columnOf.length; j++) {
      const row = matrix[first + j];
      const products = gram[columnOf[j]];
      for (let k = 0; k < first; k++) row[k] += factors[j] * byTerrace[k][columnOf[j]];
      for (let l = 0; l <= j; l++)
        row[first + l] += factors[j] * factors[l] * products[columnOf[l]];
      gradient[first + j] += factors[j] * pulls[columnOf[j]];
    }
    byTerrace.forEach((products, k) => (matrix[k][k] += products[0]));
    if (this.state.lineOffsets.length > 0 && gram[0][0] > 0) {
      const border = new Float64Array(gradient.length);
      byTerrace.forEach((products, k) => (border[k] = products[0]));
      columnOf.forEach((c, j) => (border[first + j] = factors[j] * gram[0][c]));
      this.offsets.push({ line, weight: gram[0][0], gradient: pulls[0], border });
    }
    for (const sums of [this.weights, this.pulls, ...byTerrace]) sums.fill(0);
  }

  /** Completes the matrix, of which the lines filled only the lower triangle. */
  finish(): void {
    const { matrix } = this.system;
    for (let i = 0; i < matrix.length; i++) for (let j = 0; j < i; j++) matrix[j][i] = matrix[i][j];
  }

  private fillGram(): void {
    const { gram, columns, weights, scratch } = this;
    const { degree } = this.state;
    const totals = this.background.tables.along.map((column) => dot(weights, column));
    for (let a = 0; a < columns.length; a++) {
      if (a > degree)
        for (let i = 0; i < weights.length; i++) scratch[i] = weights[i] * columns[a][i];
      for (let b = 0; b <= a; b++) {
        // T_a T_b = (T_{a+b} + T_{a−b}) / 2
        gram[a][b] = gram[b][a] =
          a > degree ? dot(scratch, columns[b]) : (totals[a + b] + totals[a - b]) / 2;
      }
    }
  }
}

function logSpread(
  { loc, scale, df }: Terrace,
  heights: Float64Array,
  shares: Float64Array,
  from: number,
  to: number,
): number {
  const factor = 1 / (df * scale * scale);
  let total = 0;
  let product = 1;
  for (let i = from; i < to; i++) {
    const spread = 1 + (heights[i] - loc) * (heights[i] - loc) * factor;
    if (shares[i] === 1 && product < 1e200) product *= spread;
    else if (shares[i] === 1) {
      total += Math.log(product);
      product = spread;
    } else if (shares[i] > 0) total += shares[i] * Math.log(spread);
  }
  return total + Math.log(product);
}
