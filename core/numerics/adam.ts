import { relativeChange, visit } from './minimizer.ts';
import type { Differentiable, MinimizerOptions, Minimum } from './minimizer.ts';

export interface AdamOptions extends MinimizerOptions {
  learningRate?: number;
  betas?: [number, number];
  epsilon?: number;
  /** Factor on the learning rate after a step uphill. */
  reduction?: number;
}

/** One small change can be a turning point of the momentum; several in a row are convergence. */
const QUIET_STEPS = 3;

/** Adam (Kingma and Ba, arXiv:1412.6980). Returns the best point it met. */
export function minimizeAdam(
  objective: Differentiable,
  start: ArrayLike<number>,
  options: AdamOptions = {},
): Minimum {
  const { maxIterations = 256, ftol = 1e-7, epsilon = 1e-8, reduction = 0.5 } = options;
  const [beta1, beta2] = options.betas ?? [0.9, 0.999];
  let rate = options.learningRate ?? 0.001;
  let current = visit(objective, start, options);
  let best = current;
  const momentum = new Float64Array(start.length);
  const power = new Float64Array(start.length);
  let quiet = 0;

  for (let step = 1; step <= maxIterations; step++) {
    if (options.isCancelled?.()) return { ...best, iterations: step - 1, stop: 'cancelled' };
    const { x, gradient, value } = current;
    const moved = x.map((position, i) => {
      momentum[i] = beta1 * momentum[i] + (1 - beta1) * gradient[i];
      power[i] = beta2 * power[i] + (1 - beta2) * gradient[i] ** 2;
      const size = Math.sqrt(power[i] / (1 - beta2 ** step)) + epsilon;
      return position - (rate * momentum[i]) / (1 - beta1 ** step) / size;
    });
    const next = visit(objective, moved, options);
    if (next.value <= value) {
      current = next;
    } else {
      // The momentum overshot: drop it, and try again from the same point with shorter steps.
      rate *= reduction;
      momentum.fill(0);
      if (reduction === 1 && Number.isFinite(next.value)) current = next;
    }
    if (current.value < best.value) best = current;
    options.onIteration?.(current.value);
    quiet = relativeChange(value, next.value) < ftol ? quiet + 1 : 0;
    if (quiet === QUIET_STEPS) return { ...best, iterations: step, stop: 'converged' };
  }
  return { ...best, iterations: maxIterations, stop: 'max-iterations' };
}
