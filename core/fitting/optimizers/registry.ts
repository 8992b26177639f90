import { InputError } from '../../data/errors.ts';
import { levenbergMarquardt } from './levenberg-marquardt.ts';
import type { Optimizer } from './optimizer.ts';

export const OPTIMIZERS: ReadonlyMap<string, Optimizer> = new Map([['lm', levenbergMarquardt]]);

/** Case does not matter, and a space may stand for a hyphen, as in HyperSpy's names. */
export function optimizerNamed(name: string): Optimizer {
  const optimizer = OPTIMIZERS.get(name.toLowerCase().replace(/[ _]/g, '-'));
  if (optimizer) return optimizer;
  throw new InputError(
    `there is no optimiser "${name}"; the optimisers are ${[...OPTIMIZERS.keys()].join(', ')}`,
  );
}
