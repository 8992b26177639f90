import { backSubstitute, cholesky } from '../../../numerics/cholesky.ts';
import { emptySystem, solveSystem, subMatrix } from '../../../numerics/linear-system.ts';
import { dot, range } from '../../../numerics/vectors.ts';

/** A curve that is zero but for the channels that begin at `from`. */
export interface Shape {
  from: number;
  values: Float64Array;
}

export const NO_SHAPE: Shape = { from: 0, values: new Float64Array(0) };

export function addShape(target: Float64Array, factor: number, { from, values }: Shape): void {
  for (let i = 0; i < values.length; i++) target[from + i] += factor * values[i];
}

/** Σ a b weight. */
export function overlap(a: Shape, b: Shape, weights: Float64Array): number {
  const end = Math.min(a.from + a.values.length, b.from + b.values.length);
  let total = 0;
  for (let i = Math.max(a.from, b.from); i < end; i++)
    total += a.values[i - a.from] * b.values[i - b.from] * weights[i];
  return total;
}

/** A sum of shapes, with what is known beforehand of their amounts. */
export class LinearModel {
  readonly shapes: Shape[] = [];
  private readonly positive: number[] = [];
  private readonly ties: { factors: [number, number][]; std: number; mean: number }[] = [];

  /** Adds a shape whose amount cannot be negative, and gives its index. */
  addPositive(shape: Shape): number {
    this.positive.push(this.shapes.length);
    return this.shapes.push(shape) - 1;
  }

  /** Adds a shape whose amount is `mean` ± `std`, and gives its index. */
  addCorrection(shape: Shape, std: number, mean = 0): number {
    this.tie([[this.shapes.length, 1]], std, mean);
    return this.shapes.push(shape) - 1;
  }

  /** Says that Σ factor × amount is `mean` ± `std`. Filters and the cost hold only if every mean is 0. */
  tie(factors: [number, number][], std: number, mean = 0): void {
    this.ties.push({ factors, std: Math.max(std, 1e-9), mean });
  }

  solve(data: Float64Array, weights: Float64Array): Solution {
    const { shapes } = this;
    const system = emptySystem(shapes.length);
    const { matrix, gradient } = system;
    const whole = { from: 0, values: data };
    shapes.forEach((shape, i) => {
      gradient[i] = overlap(shape, whole, weights);
      for (let j = 0; j <= i; j++) matrix[i][j] = matrix[j][i] = overlap(shape, shapes[j], weights);
    });
    for (const { factors, std, mean } of this.ties)
      for (const [i, a] of factors) {
        gradient[i] += (a * mean) / std ** 2;
        for (const [j, b] of factors) matrix[i][j] += (a * b) / std ** 2;
      }

    // Block pivoting: hold what goes negative, and free, once, what pulls upwards.
    const held = new Map<number, number>();
    const freed = new Set<number>();
    let amounts = solveSystem(system);
    for (;;) {
      const x = amounts;
      const negative = this.positive.filter((i) => x[i] < 0);
      const rising = [...held.keys()].filter(
        (i) => !negative.length && !freed.has(i) && gradient[i] > dot(matrix[i], x),
      );
      if (!negative.length && !rising.length) break;
      for (const i of negative) held.set(i, 0);
      for (const i of rising) {
        held.delete(i);
        freed.add(i);
      }
      amounts = solveSystem(system, held);
    }

    const curve = new Float64Array(data.length);
    shapes.forEach((shape, i) => addShape(curve, amounts[i], shape));
    return {
      amounts,
      curve,
      cost: overlap(whole, whole, weights) - dot(amounts, gradient),
      filters: (wanted) => {
        const free = range(shapes.length).filter(
          (i) => !held.has(i) || wanted.some((factors) => factors.get(i)),
        );
        const lower = cholesky(subMatrix(matrix, free));
        return wanted.map((factors) => {
          const y = new Float64Array(free.length);
          lower.forEach((row, i) => {
            if (row[i] > 0) y[i] = ((factors.get(free[i]) ?? 0) - dot(row, y, 0, i)) / row[i];
          });
          const filter = new Float64Array(data.length);
          backSubstitute(lower, y).forEach((value, i) => addShape(filter, value, shapes[free[i]]));
          return { filter: filter.map((value, i) => value * weights[i]), variance: dot(y, y) };
        });
      },
    };
  }
}

export interface Solution {
  amounts: Float64Array;
  curve: Float64Array;
  /** χ², with the ties' share. */
  cost: number;
  /** For each Σ factor × amount, given as factors by index: the weights on the data that give it, and its variance. */
  filters: (wanted: Map<number, number>[]) => { filter: Float64Array; variance: number }[];
}
