import { InputError } from '../../data/errors.ts';
import { addRow, emptySystem, type LinearSystem } from '../../numerics/linear-system.ts';
import { dot, range } from '../../numerics/vectors.ts';
import { invertInformation } from '../solver/covariance.ts';
import type { Problem } from '../solver/problem.ts';
import type { FitStop } from '../types.ts';
import { BoundedStep } from './bounded-step.ts';
import { MAX_FINAL_DECREMENT, roundingLoss } from './levenberg-marquardt.ts';
import type { Optimizer, Outcome, RunOptions } from './optimizer.ts';
import { shiftedModel } from './shifted-model.ts';

interface State {
  unknowns: Float64Array;
  /** Of each point along x. */
  shifts: Float64Array;
  loss: number;
}

interface Linearised {
  /** The equations of the unknowns, with the damped shifts eliminated. */
  reduce: (damping: number) => LinearSystem;
  shiftsAfter: (step: Float64Array, damping: number) => Float64Array;
  /** What the shifts alone could still gain. */
  gain: number;
}

/** Half of Σ weight · (y − f(x + shift))² + shift². */
function stateAt(problem: Problem, unknowns: Float64Array, shifts: Float64Array): State {
  const { data, weights } = problem.observed;
  problem.model.evaluate(unknowns, true);
  const { values } = shiftedModel(problem.model, shifts);
  const add = (sum: number, w: number, i: number): number =>
    w > 0 ? sum + w * (data[i] - values[i]) ** 2 : sum;
  return { unknowns, shifts, loss: weights.reduce(add, dot(shifts, shifts)) / 2 };
}

function linearise({ model, observed, size }: Problem, { unknowns, shifts }: State): Linearised {
  const { data, weights } = observed;
  const { x } = model.points.grid;
  const h = (1e-4 * (x[x.length - 1] - x[0] || 1)) / x.length;
  model.evaluate(unknowns, true);
  const { values, rows } = shiftedModel(model, shifts, true);
  const nudged = (by: number): Float64Array => shifts.map((shift) => shift + by);
  const [below, above] = [-h, h].map((by) => shiftedModel(model, nudged(by)).values);
  const slopes = x.map((_, i) => (above[i] - below[i]) / (2 * h) || 0);
  const residuals = data.map((y, i) => (weights[i] > 0 ? y - values[i] : 0));
  const curvatures = slopes.map((slope, i) => 1 + weights[i] * slope * slope);
  const pulls = slopes.map((slope, i) => weights[i] * slope * residuals[i] - shifts[i]);
  return {
    gain: pulls.reduce((sum, pull, i) => sum + pull ** 2 / curvatures[i], 0) / 2,
    reduce: (damping) => {
      const system = emptySystem(size);
      weights.forEach((w, i) => {
        const stiffness = 1 + damping * curvatures[i];
        const share = w / (curvatures[i] * (1 + damping));
        const pull = share * (stiffness * residuals[i] + slopes[i] * shifts[i]);
        if (w > 0) addRow(system, rows[i], share * stiffness, pull);
      });
      return system;
    },
    shiftsAfter: (step, damping) =>
      shifts.map((shift, i) => {
        if (weights[i] === 0) return 0;
        const pull = pulls[i] - weights[i] * slopes[i] * dot(rows[i], step);
        return shift + pull / (curvatures[i] * (1 + damping));
      }),
  };
}

/** Boggs, Byrd and Schnabel's orthogonal distance regression, with a variance of 1 along x. */
function run(problem: Problem, start: Float64Array, options: RunOptions): Outcome {
  const { model, size, lower, upper } = problem;
  const { tolerance, maxIterations = 2000 } = options;
  if (model.points.grid.y) throw new InputError('odr is for spectra only; use lm for an image');
  if (problem.columns !== model.columns)
    throw new InputError('odr takes the analytic gradient only');
  const solver = new BoundedStep(problem);
  const dof = Math.max(1, problem.count - size);
  let state = stateAt(problem, start, new Float64Array(model.total.length));
  let damping = 1;
  for (let iterations = 0; ; iterations++) {
    const { unknowns, loss } = state;
    const { reduce, shiftsAfter, gain } = linearise(problem, state);
    const system = reduce(0);
    const scales = unknowns.map((_, j) => system.matrix[j][j]);
    const decrement = gain + solver.solve(system, unknowns, 0, scales, false);
    const isWithin = (variances: number): boolean =>
      decrement <= (variances * loss) / dof + roundingLoss(problem);
    const finish = (stop: FitStop): Outcome => {
      const held = range(size).filter((j) => unknowns[j] <= lower[j] || unknowns[j] >= upper[j]);
      const inverse = invertInformation(system.matrix, held, 1);
      return { unknowns, iterations, stop, inverse, distances: 2 * loss };
    };
    if (isWithin(tolerance)) return finish('converged');
    if (iterations >= maxIterations) return finish('max-iterations');
    if (options.isCancelled?.()) return finish('cancelled');
    for (; state.loss === loss; damping *= 4) {
      if (damping > 1e16) return finish(isWithin(MAX_FINAL_DECREMENT) ? 'converged' : 'stalled');
      const moved = new Float64Array(size);
      solver.solve(reduce(damping), unknowns, damping, scales);
      solver.move(unknowns, moved);
      const trial = stateAt(problem, moved, shiftsAfter(solver.step, damping));
      if (trial.loss < loss) state = trial;
    }
    damping = Math.max(1e-15, damping / 12);
    options.onIteration?.(state.loss);
  }
}

export const odr: Optimizer = { run, losses: 'least-squares' };
