import { InputError } from '../../data/errors.ts';
import { differentialEvolution } from './differential-evolution.ts';
import { dualAnnealing } from './dual-annealing.ts';
import { globalOptimizer } from './global.ts';
import { bfgs, conjugateGradients, lbfgsb } from './gradient-methods.ts';
import { levenbergMarquardt } from './levenberg-marquardt.ts';
import { lstsq, nnls, ridge } from './linear.ts';
import { localOptimizer } from './local.ts';
import { nelderMead } from './nelder-mead.ts';
import { odr } from './odr.ts';
import type { Optimizer } from './optimizer.ts';
import { powell } from './powell.ts';
import { shgo } from './shgo.ts';
import { dogbox, trustRegionReflective } from './trust-region.ts';

export const OPTIMIZERS: ReadonlyMap<string, Optimizer> = new Map([
  ['lm', levenbergMarquardt],
  ['trf', localOptimizer(trustRegionReflective, 'built-in')],
  ['dogbox', localOptimizer(dogbox, 'built-in')],
  ['odr', odr],
  ['l-bfgs-b', localOptimizer(lbfgsb, 'any')],
  ['nelder-mead', localOptimizer(nelderMead, 'any')],
  ['powell', localOptimizer(powell, 'any')],
  ['cg', localOptimizer(conjugateGradients, 'any')],
  ['bfgs', localOptimizer(bfgs, 'any')],
  ['differential-evolution', globalOptimizer('differential-evolution', differentialEvolution)],
  ['dual-annealing', globalOptimizer('dual-annealing', dualAnnealing)],
  ['shgo', globalOptimizer('shgo', shgo)],
  ['lstsq', lstsq],
  // Ordinary least squares is the same method; HyperSpy's two names are two Python libraries.
  ['ols', lstsq],
  ['nnls', nnls],
  ['ridge', ridge],
]);

/** Case does not matter, and a space may stand for a hyphen, as in HyperSpy's names. */
export function optimizerNamed(name: string): Optimizer {
  const optimizer = OPTIMIZERS.get(name.toLowerCase().replace(/[ _]/g, '-'));
  if (optimizer) return optimizer;
  throw new InputError(
    `there is no optimiser "${name}"; the optimisers are ${[...OPTIMIZERS.keys()].join(', ')}`,
  );
}
