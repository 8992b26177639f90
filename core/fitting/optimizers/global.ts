import { InputError } from '../../data/errors.ts';
import { Random } from '../../numerics/random.ts';
import { clamp } from '../../numerics/vectors.ts';
import { lbfgsb } from './gradient-methods.ts';
import { descend, stopReason } from './local.ts';
import type { Optimizer } from './optimizer.ts';
import { Run } from './run.ts';

/** A point of the unit cube that stands for the bounds. */
export interface Sample {
  point: Float64Array;
  loss: number;
}

/** The box of the bounds as a unit cube, for a global search. */
export class Cube {
  readonly size: number;
  readonly random: Random;
  readonly start: Sample;

  constructor(readonly run: Run) {
    this.size = run.problem.size;
    this.random = new Random(run.options.seed ?? 0);
    this.start = this.bestOf(run);
  }

  sample(point: Float64Array): Sample {
    return { point, loss: this.run.visit(this.unknowns(point)) };
  }

  /** A rough local minimum, whose iterations are not counted. */
  refine(from: Sample): Sample {
    const { problem, options } = this.run;
    if (from.loss === Infinity) return from;
    const local = new Run(problem, this.unknowns(from.point), {
      ...options,
      tolerance: 1e-2,
      maxIterations: 50 + 10 * this.size,
      onIteration: undefined,
    });
    descend(local, lbfgsb);
    if (local.halted === 'cancelled') this.run.halted = 'cancelled';
    this.run.visit(local.best);
    return this.bestOf(local);
  }

  private bestOf({ best, loss, problem: { lower, upper } }: Run): Sample {
    return { point: best.map((x, j) => (x - lower[j]) / (upper[j] - lower[j]) || 0), loss };
  }

  private unknowns(point: Float64Array): Float64Array {
    const { lower, upper } = this.run.problem;
    return point.map((u, j) => clamp(lower[j] + u * (upper[j] - lower[j]), lower[j], upper[j]));
  }
}

/** A search of the whole box, whose best point L-BFGS-B then polishes. */
export function globalOptimizer(name: string, search: (cube: Cube) => void): Optimizer {
  return {
    losses: 'any',
    usesSeed: true,
    run: (problem, start, options) => {
      const { free, names } = problem.model.map;
      const missing = free.flatMap((p, j) => {
        const ends = [
          ...(problem.lower[j] === -Infinity ? ['min'] : []),
          ...(problem.upper[j] === Infinity ? ['max'] : []),
        ];
        return ends.length > 0 ? [`${names[p]} (${ends.join(' and ')})`] : [];
      });
      if (missing.length > 0) {
        throw new InputError(
          `${name} searches between bounds, so it needs them for ${missing.join(', ')}`,
        );
      }
      const run = new Run(problem, start, options);
      search(new Cube(run));
      if (run.halted) return run.outcome(run.halted);
      descend(run, lbfgsb);
      return run.outcome(stopReason(run));
    },
  };
}
