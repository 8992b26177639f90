import { relativeChange } from '../../numerics/minimizer.ts';
import type { Control, History, SolveOptions, StopReason, Trace } from '../types.ts';
import { gradientMStep } from './gradient-step.ts';
import { evaluate, type Evaluated, type Problem } from './pass.ts';
import { quickMStep } from './quick-step.ts';
import type { State } from './state.ts';

export interface Solution extends Evaluated {
  history: History;
  iterations: number;
  stop: StopReason;
}

/** Expectation-maximisation. A step is taken only if it raises the objective. */
export function solve(
  problem: Problem,
  start: State,
  options: SolveOptions = {},
  control: Control = {},
): Solution {
  const { method = 'auto', maxIterations = 256, tolerance = 1e-7, optimizer = {} } = options;
  const history: History = { em: { value: [], change: [] }, mStep: { value: [], change: [] } };
  const mStep =
    method === 'auto' || method === 'quick'
      ? quickMStep(problem)
      : gradientMStep(problem, method, optimizer, {
          onIteration: (objective) => record(history.mStep, objective),
          isCancelled: control.isCancelled,
        });
  let current = evaluate(problem, start);
  let iterations = 0;
  const finish = (stop: StopReason): Solution => ({ ...current, history, iterations, stop });
  const announce = (): number => {
    const change = record(history.em, current.objective);
    control.onProgress?.({
      iteration: iterations,
      maxIterations,
      objective: current.objective,
      change,
    });
    return change;
  };

  announce();
  while (iterations < maxIterations) {
    if (control.isCancelled?.()) return finish('cancelled');
    const next = mStep(current);
    if (control.isCancelled?.()) return finish('cancelled');
    if (!next) return finish('converged');
    current = next;
    iterations++;
    if (announce() < tolerance) return finish('converged');
  }
  return finish('max-iterations');
}

function record(trace: Trace, value: number): number {
  const change = relativeChange(trace.value.at(-1) ?? NaN, value);
  trace.value.push(value);
  trace.change.push(change);
  return change;
}
