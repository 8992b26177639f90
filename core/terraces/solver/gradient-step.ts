import { minimizeAdam } from '../../numerics/adam.ts';
import { minimizeLbfgsb } from '../../numerics/lbfgsb.ts';
import type { Differentiable } from '../../numerics/minimizer.ts';
import type { OptimizerOptions } from '../types.ts';
import { subtractInto } from './line-background.ts';
import { evaluate, type Evaluated, type Problem } from './pass.ts';
import type { MStep } from './quick-step.ts';
import { searchSpace, type SearchSpace } from './search-space.ts';
import { applyStep } from './state.ts';

/** In the search space a move of 1 shifts the model by about one σ. */
const ADAM_LEARNING_RATE = 0.05;

/** −Q per pixel, where Q is the objective with the responsibilities of `current` held. */
export function expectedLoss(
  problem: Problem,
  current: Evaluated,
  space: SearchSpace,
): Differentiable {
  const { pixels } = current.sums;
  const { frame } = problem;
  const frozen = {
    levelled: subtractInto(frame, current.state, frame.z, new Float64Array(frame.z.length)),
    terraces: current.state.terraces,
  };
  return (x) => {
    const trial = evaluate(problem, applyStep(current.state, space.toStep(x)), frozen);
    return {
      value: -trial.objective / pixels,
      gradient: space.gradient(trial).map((g) => -g / pixels),
    };
  };
}

interface Observer {
  onIteration: (objective: number) => void;
  isCancelled?: () => boolean;
}

/** Maximises Q over all parameters with a general optimiser. */
export function gradientMStep(
  problem: Problem,
  method: 'l-bfgs-b' | 'adam',
  options: OptimizerOptions,
  observer: Observer,
): MStep {
  const minimize = method === 'adam' ? minimizeAdam : minimizeLbfgsb;
  return (current) => {
    const space = searchSpace(problem, current);
    const { x } = minimize(
      expectedLoss(problem, current, space),
      new Float64Array(space.lower.length),
      {
        ...options,
        learningRate: options.learningRate ?? ADAM_LEARNING_RATE,
        lower: space.lower,
        upper: space.upper,
        isCancelled: observer.isCancelled,
        onIteration: (loss) => observer.onIteration(-loss * current.sums.pixels),
      },
    );
    const next = evaluate(problem, applyStep(current.state, space.toStep(x)));
    return next.objective > current.objective ? next : undefined;
  };
}
