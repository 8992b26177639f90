import { emptySystem, type LinearSystem } from '../../numerics/linear-system.ts';
import type { Problem } from '../solver/problem.ts';
import type { FitStop } from '../types.ts';
import { BoundedStep } from './bounded-step.ts';
import type { Optimizer, Outcome, RunOptions } from './optimizer.ts';

/** At this damping a step is below the rounding of a double, so no step can be found. */
const MAX_DAMPING = 1e16;

/**
 * With no step to be found, a Newton decrement under this many variances still counts as the
 * optimum: the parameters are then within about 0.03 standard errors of it.
 */
export const MAX_FINAL_DECREMENT = 1e-3;

/**
 * A well-posed descent takes a few tens of iterations. One that takes this many is following a
 * curved valley, which variable projection crosses faster.
 */
const ITERATIONS_BEFORE_RESTART = 120;

/**
 * Of an unknown's final curvature to its largest in the descent. Below this its standard error has
 * grown a thousandfold, as when a peak has left the range, and the descent is tried again.
 */
const MIN_CURVATURE_RATIO = 1e-6;

/**
 * The share of an unknown's curvature that the others cannot stand in for. Below this the step has
 * lost ten of its sixteen digits, as when two peaks coincide, and the descent is tried again.
 */
const MIN_INDEPENDENCE = 1e-10;

/**
 * On the second try a nonlinear unknown changes by at most this share of itself in one step. Below
 * 1, it cannot jump through zero.
 */
const MAX_RELATIVE_STEP = 0.5;

interface Descent extends Outcome {
  loss: number;
  /** Converged, with every unknown still mattering. */
  isWellDetermined: boolean;
}

interface Workspace {
  solver: BoundedStep;
  system: LinearSystem;
  scales: Float64Array;
  trial: Float64Array;
}

/** Kept for the next of the many spectra fitted with one problem. */
const workspaces = new WeakMap<Problem, Workspace>();

function createWorkspace(problem: Problem): Workspace {
  const { size } = problem;
  return {
    solver: new BoundedStep(problem),
    system: emptySystem(size),
    scales: new Float64Array(size),
    trial: new Float64Array(size),
  };
}

/** What rounding alone leaves of the loss when the model fits exactly. */
export function roundingLoss({ observed: { data }, response: { curvatures } }: Problem): number {
  let total = 0;
  for (let i = 0; i < data.length; i++) total += curvatures[i] * data[i] * data[i];
  return 1e-28 * total;
}

/** The loss, with slopes, after moving the linear unknowns of `point` to their best values. */
function projector(problem: Problem, linear: number[]): (point: Float64Array) => number {
  const { solver, system, scales, trial } = createWorkspace(problem);
  return (point) => {
    if (problem.loss(point, true) === Infinity) return Infinity;
    problem.normalEquations(system);
    system.matrix.forEach((row, j) => (scales[j] = linear.includes(j) ? 0 : row[j]));
    solver.solve(system, point, 1e100, scales);
    solver.move(point, trial);
    point.set(trial);
    return problem.loss(point, true);
  };
}

/** Moré's scaling, Nielsen's damping rule, and an active set for bounds. */
function descend(
  problem: Problem,
  start: Float64Array,
  options: Required<Pick<RunOptions, 'maxIterations'>> & RunOptions,
  linear: number[] = [],
): Descent {
  const workspace = workspaces.get(problem) ?? createWorkspace(problem);
  workspaces.set(problem, workspace);
  const { solver, system, scales, trial } = workspace;
  const evaluate =
    linear.length > 0
      ? projector(problem, linear)
      : (point: Float64Array): number => problem.loss(point, true);
  const unknowns = start.slice();
  const dof = Math.max(1, problem.count - problem.size);
  let loss = evaluate(unknowns);
  let damping = linear.length > 0 ? 1 : 1e-3;
  let iterations = 0;
  const finish = (stop: FitStop): Descent => {
    const isWellDetermined =
      stop === 'converged' &&
      solver.independence > MIN_INDEPENDENCE &&
      scales.every((scale, j) => system.matrix[j][j] >= MIN_CURVATURE_RATIO * scale);
    return { unknowns, iterations, stop, loss, isWellDetermined };
  };
  if (loss === Infinity) return finish('stalled');
  scales.fill(0);

  for (; ; iterations++) {
    problem.normalEquations(system);
    for (let j = 0; j < scales.length; j++) scales[j] = Math.max(scales[j], system.matrix[j][j]);
    for (const j of linear) scales[j] = 0;
    const decrement = solver.solve(system, unknowns, 0, scales, false);
    if (decrement <= (options.tolerance * Math.abs(loss)) / dof)
      return finish(Number.isFinite(decrement) ? 'converged' : 'stalled');
    if (iterations >= options.maxIterations) return finish('max-iterations');
    if (options.isCancelled?.()) return finish('cancelled');

    for (let growth = 2; ; growth *= 2) {
      const predicted = solver.solve(system, unknowns, damping, scales);
      solver.move(unknowns, trial);
      const isTooLong =
        linear.length > 0 &&
        unknowns.some(
          (value, j) =>
            value !== 0 &&
            !linear.includes(j) &&
            Math.abs(solver.step[j] / value) > MAX_RELATIVE_STEP,
        );
      const trialLoss = predicted > 0 && !isTooLong ? evaluate(trial) : Infinity;
      if (trialLoss < loss) {
        damping *= Math.max(0.1, 1 - ((2 * (loss - trialLoss)) / predicted - 1) ** 3);
        loss = trialLoss;
        unknowns.set(trial);
        break;
      }
      damping = Math.max(damping, 1e-15) * growth;
      if (damping < MAX_DAMPING) continue;
      problem.loss(unknowns, true);
      return finish(
        decrement <= (MAX_FINAL_DECREMENT * Math.abs(loss)) / dof + roundingLoss(problem)
          ? 'converged'
          : 'stalled',
      );
    }
    options.onIteration?.(loss);
  }
}

/**
 * When a plain descent crawls or loses an unknown, starts again with the linear unknowns solved
 * for at every trial (variable projection) and short steps, and goes on from the better of the two.
 */
function run(problem: Problem, start: Float64Array, options: RunOptions): Outcome {
  const { maxIterations = 5000, onIteration } = options;
  const first = descend(problem, start, {
    ...options,
    maxIterations: Math.min(ITERATIONS_BEFORE_RESTART, maxIterations),
  });
  if (first.isWellDetermined || first.stop === 'cancelled' || first.iterations === maxIterations)
    return first;

  let { iterations } = first;
  let best = first;
  const attempt = (from: Float64Array, limit: number, linear?: number[]): void => {
    const report = (loss: number): void => onIteration?.(Math.min(loss, best.loss));
    const next = descend(
      problem,
      from,
      {
        ...options,
        maxIterations: Math.min(limit, maxIterations - iterations),
        onIteration: report,
      },
      linear,
    );
    iterations += next.iterations;
    if (next.loss <= best.loss) best = next;
    if (next.stop === 'cancelled') best = { ...best, stop: 'cancelled' };
  };
  const linear = problem.model.linearUnknowns();
  if (linear.length > 0 && linear.length < problem.size)
    attempt(start, ITERATIONS_BEFORE_RESTART, linear);
  if (best.stop === 'max-iterations') attempt(best.unknowns, maxIterations);
  return { unknowns: best.unknowns, stop: best.stop, iterations };
}

export const levenbergMarquardt: Optimizer = { run, losses: 'built-in' };
