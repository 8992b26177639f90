import { InputError } from '../../data/errors.ts';
import type { Optimizer, RunOptions } from '../optimizers/optimizer.ts';
import { optimizerNamed } from '../optimizers/registry.ts';
import { GRADIENTS, LOSSES, NOISES, type FitOptions, type LossName } from '../types.ts';
import { custom, huber, leastSquares, poisson, type Loss } from './losses.ts';

export interface CheckedOptions {
  lossName: LossName | 'custom';
  lossFunction: Loss;
  huberDelta: number;
  noise: FitOptions['noise'];
  optimizer: Optimizer;
  optimizerName: string;
  run: RunOptions;
}

function demand(holds: boolean, message: string): void {
  if (!holds) throw new InputError(message);
}

export function checkFitOptions(options: FitOptions): CheckedOptions {
  const {
    loss = 'ls',
    gradient = 'analytic',
    huberDelta = 1,
    tolerance = 1e-12,
    maxIterations,
    noise,
    alpha,
    seed,
  } = options;
  const lossName = typeof loss === 'function' ? 'custom' : loss;
  const optimizerName = (
    options.optimizer ?? (lossName === 'custom' ? 'l-bfgs-b' : 'lm')
  ).toLowerCase();
  const optimizer = optimizerNamed(optimizerName);
  demand(
    typeof loss === 'function' || LOSSES.includes(loss),
    `there is no loss "${lossName}"; the losses are ${LOSSES.join(', ')}`,
  );
  demand(
    GRADIENTS.includes(gradient),
    `the gradient must be ${GRADIENTS.join(' or ')}, not ${gradient}`,
  );
  demand(
    noise === undefined || NOISES.includes(noise),
    `the noise must be ${NOISES.join(' or ')}, not ${noise}`,
  );
  demand(huberDelta > 0, `Huber's delta must be above 0, not ${huberDelta}`);
  demand(tolerance >= 0, `the tolerance must be at least 0, not ${tolerance}`);
  demand(
    maxIterations === undefined || (Number.isInteger(maxIterations) && maxIterations >= 0),
    'the iteration limit must be a whole number',
  );
  demand(alpha === undefined || alpha >= 0, `alpha must be at least 0, not ${alpha}`);
  demand(alpha === undefined || optimizerName === 'ridge', 'alpha is for the ridge optimiser only');
  demand(
    options.huberDelta === undefined || lossName === 'huber',
    "Huber's delta is for the Huber loss only",
  );
  demand(
    optimizer.losses !== 'least-squares' || lossName === 'ls',
    `${optimizerName} is for least squares only; use lm for this loss`,
  );
  demand(
    optimizer.losses === 'any' || lossName !== 'custom',
    `${optimizerName} cannot take a custom loss; use l-bfgs-b or nelder-mead`,
  );
  const lossFunction =
    typeof loss === 'function'
      ? custom(loss)
      : { ls: leastSquares, poisson, huber: huber(huberDelta) }[loss];
  return {
    lossName,
    lossFunction,
    huberDelta,
    noise,
    optimizer,
    optimizerName,
    run: { tolerance, maxIterations, alpha, seed, isCustom: lossName === 'custom' },
  };
}
