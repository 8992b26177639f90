import { range } from '../../numerics/vectors.ts';
import { BoundedStep } from './bounded-step.ts';
import { roundingLoss } from './levenberg-marquardt.ts';
import { nelderMead } from './nelder-mead.ts';
import { Run } from './run.ts';
import { misfit, Scaled } from './scaled.ts';

/** A simplex can collapse too, so it is begun afresh this many times. */
const SIMPLEX_RESTARTS = 3;

/** Whether a Newton step from the best point would gain at most `tolerance` variances. */
export function hasSmallDecrement({ problem, best, loss, dof }: Run, tolerance: number): boolean {
  problem.loss(best, true);
  const noDamping = new Float64Array(problem.size);
  const solver = new BoundedStep(problem);
  const decrement = solver.solve(problem.normalEquations(), best, 0, noDamping, false);
  return decrement <= (tolerance * Math.abs(loss)) / dof + roundingLoss(problem);
}

/** What moving one unknown by its least-squares standard error typically costs in a custom loss. */
function costOfOneError({ problem, best, loss, dof }: Run): number {
  problem.loss(best, true);
  const { matrix } = problem.normalEquations();
  const variance = (2 * misfit(problem, loss, true)) / dof;
  const costs = range(problem.size).map((j) => {
    const error = Math.sqrt(variance / matrix[j][j]);
    const changes = [best[j] - error, best[j] + error]
      .filter((value) => value >= problem.lower[j] && value <= problem.upper[j])
      .map((value) => problem.loss(best.map((x, k) => (k === j ? value : x))) - loss);
    return Math.max(0, ...changes.filter(Number.isFinite));
  });
  return costs.sort((a, b) => a - b)[costs.length >> 1];
}

/**
 * For a custom loss: whether a simplex search from the best point gains at most `tolerance` of the
 * cost of one error. Line searches can jam in the crease of a loss with kinks; a simplex seldom does.
 */
export function survivesProbing(run: Run, tolerance: number): boolean {
  const { problem, best, options } = run;
  const probe = new Run(problem, best, {
    tolerance: 1e-6,
    isCustom: options.isCustom,
    isCancelled: options.isCancelled,
  });
  for (let round = 0; round < SIMPLEX_RESTARTS; round++) nelderMead(new Scaled(probe));
  if (probe.halted === 'cancelled') run.halted = 'cancelled';
  return run.loss - probe.loss <= tolerance * costOfOneError(run) + 1e-14 * Math.abs(run.loss);
}
