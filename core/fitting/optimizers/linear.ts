import { InputError } from '../../data/errors.ts';
import { solveSystem, type LinearSystem } from '../../numerics/linear-system.ts';
import { clamp, dot, range } from '../../numerics/vectors.ts';
import { invertInformation } from '../solver/covariance.ts';
import type { Problem } from '../solver/problem.ts';
import type { FitStop } from '../types.ts';
import { MAX_FINAL_DECREMENT, roundingLoss } from './levenberg-marquardt.ts';
import type { Optimizer, Outcome, RunOptions } from './optimizer.ts';

const DEFAULT_ALPHA = 0.01;

/** The normal equations of χ²/2 + alpha |unknowns|²/2. */
function penalised(problem: Problem, at: Float64Array, alpha: number): [number, LinearSystem] {
  const loss = problem.loss(at, true) + (alpha * dot(at, at)) / 2;
  const system = problem.normalEquations();
  at.forEach((value, j) => {
    system.matrix[j][j] += alpha;
    system.gradient[j] -= alpha * value;
  });
  return [loss, system];
}

/**
 * Lawson and Hanson's active set, for two-sided bounds. Every pass starts from fresh residuals,
 * which also refines away the rounding of the normal equations.
 */
function solveBounded(
  problem: Problem,
  start: Float64Array,
  { tolerance, maxIterations = 100 + 10 * problem.size, onIteration, isCancelled }: RunOptions,
  lower: Float64Array,
  alpha = 0,
): Outcome {
  const { upper } = problem;
  const dof = Math.max(1, problem.count - problem.size);
  let unknowns = start.map((value, j) => clamp(value, lower[j], upper[j]));
  const held = new Set<number>();
  let previous = Infinity;
  for (let iterations = 0; ; iterations++) {
    const finish = (stop: FitStop): Outcome => ({ unknowns, iterations, stop });
    const [loss, system] = penalised(problem, unknowns, alpha);
    if (iterations > 0) onIteration?.(loss);
    const { matrix, gradient } = system;
    const solve = (): Float64Array => solveSystem(system, new Map([...held].map((j) => [j, 0])));
    const isSmall = (gain: number, variances: number): boolean =>
      gain <= (variances * loss) / dof + roundingLoss(problem);
    let step = solve();
    const gain = dot(step, gradient) / 2;
    if (isSmall(gain, tolerance) || loss >= previous) {
      const pull = (j: number): number => Math.abs(gradient[j]) / Math.sqrt(matrix[j][j]);
      const inward = [...held]
        .filter((j) => (gradient[j] > 0 ? unknowns[j] < upper[j] : unknowns[j] > lower[j]))
        .sort((a, b) => pull(b) - pull(a));
      const released = inward.some((j) => {
        held.delete(j);
        step = solve();
        const helps = step[j] * gradient[j] > 0 && !isSmall(dot(step, gradient) / 2, tolerance);
        if (!helps) held.add(j);
        return helps;
      });
      if (!released)
        return finish(
          isSmall(gain, Math.max(tolerance, MAX_FINAL_DECREMENT)) ? 'converged' : 'stalled',
        );
    }
    if (iterations >= maxIterations) return finish('max-iterations');
    if (isCancelled?.()) return finish('cancelled');

    const boundsAhead = step.map((d, j) => (d > 0 ? upper[j] : lower[j]));
    const stepsToBound = step.map((d, j) =>
      d === 0 ? Infinity : (boundsAhead[j] - unknowns[j]) / d,
    );
    const length = Math.min(1, ...stepsToBound);
    unknowns = unknowns.map((value, j) => {
      if (stepsToBound[j] > length) return clamp(value + length * step[j], lower[j], upper[j]);
      held.add(j);
      return boundsAhead[j];
    });
    previous = length < 1 ? Infinity : loss;
  }
}

function linearOptimizer(run: Optimizer['run']): Optimizer {
  return { run, losses: 'least-squares', linear: true };
}

export const lstsq = linearOptimizer((problem, start, options) =>
  solveBounded(problem, start, options, problem.lower),
);

export const nnls = linearOptimizer((problem, start, options) => {
  const { free, names } = problem.model.map;
  const negative = free.filter((_, j) => problem.upper[j] < 0).map((p) => names[p]);
  if (negative.length > 0) {
    throw new InputError(
      `nnls keeps parameters at 0 or above, but the max of ${negative.join(', ')} is below 0`,
    );
  }
  const lower = problem.lower.map((bound) => Math.max(0, bound));
  const outcome = solveBounded(problem, start, options, lower);
  return { ...outcome, held: range(problem.size).filter((j) => outcome.unknowns[j] === 0) };
});

/** Its covariance is (H + alpha)⁻¹ H (H + alpha)⁻¹: the scatter of the estimate, not its bias. */
export const ridge = linearOptimizer((problem, start, options) => {
  const { alpha = DEFAULT_ALPHA } = options;
  const { lower, upper } = problem;
  const outcome = solveBounded(problem, start, options, lower, alpha);
  const { unknowns } = outcome;
  const held = range(problem.size).filter(
    (j) => unknowns[j] <= lower[j] || unknowns[j] >= upper[j],
  );
  const [, system] = penalised(problem, unknowns, alpha);
  const { matrix: inverse, undetermined } = invertInformation(system.matrix, held, 1);
  const information = problem.normalEquations().matrix;
  const matrix = inverse.map((row) => {
    const image = row.map((_, k) => dot(information[k], row));
    return row.map((_, k) => dot(inverse[k], image));
  });
  return { ...outcome, inverse: { matrix, undetermined } };
});
