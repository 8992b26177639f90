import { dot, range } from '../../numerics/vectors.ts';
import type { Column } from '../solver/compiled-model.ts';
import { invertInformation } from '../solver/covariance.ts';
import type { Fitter } from '../solver/fitter.ts';
import type { PixelFit } from './pixel-fitter.ts';
import type { SignalMap } from './types.ts';

/** Least squares for a model that is linear in all that is free: factored once for all pixels. */
export class LinearSolver {
  /** The columns times weight and channel width, and the model with all unknowns at 0. */
  private readonly weighted: Column[];
  private readonly base: Float64Array;
  private readonly weights: Float64Array;
  private readonly inverse: Float64Array[];
  private readonly usable: boolean;
  /** All parameters are origin + slopes · unknowns. */
  private readonly origin: Float64Array;
  private readonly slopes: Float64Array[];
  private readonly unitStds: Float64Array;
  private readonly rest: Float64Array;
  private readonly pulls: Float64Array;
  private readonly unknowns: Float64Array;

  /** `variance` is the same for every pixel. `values` gives the fixed parameters. */
  constructor(
    private readonly fitter: Fitter,
    private readonly map: SignalMap,
    readonly values: Float64Array,
  ) {
    const { problem } = fitter;
    const { model } = problem;
    const { widths } = model.points;
    fitter.setData(new Float64Array(map.x.length), map.variance);
    this.unknowns = model.load(values).fill(0);
    const finite = problem.loss(this.unknowns, true) < Infinity;
    this.weights = problem.observed.weights.slice();
    this.base = problem.prediction.slice();
    this.weighted = problem.columns.map(({ values: column, from, to }) => ({
      values: column.map((value, i) => value * this.weights[i] * (widths?.[i] ?? 1)),
      from,
      to,
    }));
    const { matrix, undetermined } = invertInformation(problem.normalEquations().matrix, [], 1);
    this.inverse = matrix;
    this.usable = finite && undetermined.length === 0 && problem.count === this.base.length;
    this.origin = model.parameterValues();
    this.slopes = range(values.length).map((p) => model.parameterSlopes(p).slice());
    this.unitStds = Float64Array.from(this.slopes, (slope) =>
      Math.sqrt(
        dot(
          slope,
          Float64Array.from(matrix, (row) => dot(row, slope)),
        ),
      ),
    );
    this.rest = new Float64Array(this.base.length);
    this.pulls = new Float64Array(this.unknowns.length);
  }

  /** Nothing for a pixel that needs the general solver: it has NaN points, or a bound binds. */
  solve(pixel: number): PixelFit | undefined {
    if (!this.usable) return undefined;
    const { rest, pulls, unknowns, weighted, inverse, origin, slopes, unitStds } = this;
    const { lower, upper } = this.fitter.problem;
    const squares = this.gather(pixel);
    if (!(squares < Infinity)) return undefined;
    for (let j = 0; j < pulls.length; j++)
      pulls[j] = dot(weighted[j].values, rest, weighted[j].from, weighted[j].to);
    for (let j = 0; j < pulls.length; j++) {
      unknowns[j] = dot(inverse[j], pulls);
      if (unknowns[j] < lower[j] || unknowns[j] > upper[j]) return undefined;
    }
    const chisq = Math.max(0, squares - dot(pulls, unknowns));
    const dof = rest.length - pulls.length;
    const noise = this.map.variance === undefined ? Math.sqrt(chisq / dof) : 1;
    const values = origin.slice();
    const stds = unitStds.slice();
    for (let p = 0; p < values.length; p++) {
      values[p] += dot(slopes[p], unknowns);
      stds[p] *= noise;
    }
    return {
      values,
      stds,
      chisq,
      dof,
      loss: chisq / 2,
      misfit: this.map.variance === undefined ? NaN : chisq / dof,
      converged: true,
    };
  }

  /** Takes the pixel's data less the fixed part of the model, and returns its weighted square. */
  private gather(pixel: number): number {
    const { rest, base, weights } = this;
    const { data, x } = this.map;
    const { indices } = this.fitter.problem.model.points;
    const first = pixel * x.length;
    let squares = 0;
    for (let i = 0; i < rest.length; i++) {
      const value = data[first + indices[i]] - base[i];
      rest[i] = value;
      squares += weights[i] * value * value;
    }
    return squares;
  }
}
