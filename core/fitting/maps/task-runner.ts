import { InputError } from '../../data/errors.ts';
import { parameterStates, valuesOf } from '../solver/parameter-map.ts';
import { DirectSolver } from './direct-solver.ts';
import {
  criterionOf,
  informationCriterion,
  isClearlyBetter,
  isDoubtful,
  isGood,
} from './goodness.ts';
import { STATUS } from './parameter-maps.ts';
import { PixelFitter, type PixelFit } from './pixel-fitter.ts';
import { Recorder, type Attempt } from './recorder.ts';
import { reestimate } from './reestimate.ts';
import type { ChainTask, MapJob, MapTask, TaskResult, TrialTask } from './types.ts';

/** Of many start values, only those that begin closest to the data are worth a fit. */
const MAX_STARTS_FITTED = 2;

/** Does the tasks of one run. A worker keeps one for as long as the run lasts. */
export class TaskRunner {
  private readonly fitters = new Map<string, PixelFitter>();
  private readonly defaults: Float64Array;
  private readonly isFree: boolean[];
  private readonly recorder: Recorder;
  /** With all components on. */
  private readonly whole: PixelFitter;
  private readonly direct?: DirectSolver;

  constructor(private readonly job: MapJob) {
    const { model } = job;
    this.defaults = valuesOf(model);
    this.isFree = parameterStates(model).map(({ free, twin }) => free && twin === undefined);
    this.recorder = new Recorder(model, this.isFree);
    // A fault of the model or the options is the run's, not a pixel's.
    this.whole = this.fitterFor(new Uint8Array(model.components.length).fill(1));
    const { problem } = this.whole.fitter;
    if (problem.prediction.length < Math.max(1, problem.size)) {
      throw new InputError(
        `the fit range holds ${problem.prediction.length} points, too few for ${problem.size} free parameters`,
      );
    }
    // The direct solver shares the model's curves between pixels, which their own low losses change.
    this.direct = job.map.lowLosses ? undefined : DirectSolver.for(this.whole, job.map);
  }

  /** Works in the task's own `stored` arrays, and returns them. */
  run(task: MapTask): TaskResult {
    const result: TaskResult = {
      ...task.stored,
      criteria: new Float64Array(task.pixels.length).fill(NaN),
    };
    const direct = task.kind === 'chain' ? this.directFor(task) : undefined;
    let previous: Float64Array | undefined;
    for (let i = 0; i < task.pixels.length; i++) {
      const from = i;
      if (direct) i = this.solveDirectly(direct, task as ChainTask, from, previous);
      if (direct && i > from) {
        this.recorder.recordRun(result, from, direct.results(from, i), direct.dof);
        previous = direct.results(i - 1, i).values.slice();
      }
      if (i < task.pixels.length) previous = this.solve(task, result, i, previous) ?? previous;
    }
    return result;
  }

  /** The general way. Returns the values, if they are good to go on from. */
  private solve(
    task: MapTask,
    result: TaskResult,
    i: number,
    previous?: Float64Array,
  ): Float64Array | undefined {
    const { length } = this.job.model.components;
    const active = result.active.slice(i * length, (i + 1) * length);
    if (this.fitterFor(active).isEmpty(task.pixels[i]))
      return void this.recorder.fail(result, i, STATUS.empty);
    try {
      const attempt =
        task.kind === 'chain'
          ? this.follow(task, i, active, previous)
          : this.tryStarts(task, i, active);
      const { fit, good } = attempt;
      if (task.kind === 'trials')
        result.criteria[i] = criterionOf(this.fitterFor(attempt.active), fit, task.goodness);
      this.recorder.record(
        result,
        i,
        attempt,
        good ? STATUS.fitted : STATUS[fit.converged ? 'poor-fit' : 'not-converged'],
      );
      return good ? fit.values : undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      result.problem ??= error.message;
      return void this.recorder.fail(result, i, STATUS['bad-data']);
    }
  }

  /** The direct solver, made ready, if all the task's pixels have the model's switches and fixed values. */
  private directFor({ stored, pixels }: ChainTask): DirectSolver | undefined {
    const { direct, isFree } = this;
    const ownFixed =
      stored.isSet.includes(1) &&
      stored.isSet.some((set, at) => set && !isFree[at % isFree.length]);
    return direct && !ownFixed && !stored.active.includes(0) && direct.begin(pixels.length)
      ? direct
      : undefined;
  }

  /** Goes on from the task's pixel `from`, and returns the first that needs the general way. */
  private solveDirectly(
    direct: DirectSolver,
    task: ChainTask,
    from: number,
    previous = this.defaults,
  ): number {
    const { pixels, stored } = task;
    const { length } = this.defaults;
    const mayHaveOwn =
      direct.iterates && !task.fetchOnlyFixed && stored.isSet.includes(1, from * length);
    let i = from;
    for (; i < pixels.length && !this.whole.isEmpty(pixels[i]); i++) {
      if (i === from || mayHaveOwn)
        direct.startFrom(
          this.startAt(
            task,
            i,
            i > from ? direct.results(i - 1, i).values : previous,
            !task.fetchOnlyFixed,
          ),
        );
      if (!direct.fit(pixels[i], i)) break;
    }
    return i;
  }

  private fitterFor(active: Uint8Array): PixelFitter {
    const key = String.fromCharCode(...active);
    const fitter = this.fitters.get(key) ?? new PixelFitter(this.job, active);
    this.fitters.set(key, fitter);
    return fitter;
  }

  /** Fixed parameters are the pixel's own where it has them; free ones come from `free`. */
  private startAt(
    { stored }: MapTask,
    i: number,
    free: Float64Array,
    ownFirst: boolean,
  ): Float64Array {
    const start = this.defaults.slice();
    for (let p = 0, at = i * start.length; p < start.length; p++, at++) {
      if (stored.isSet[at] && (ownFirst || !this.isFree[p])) start[p] = stored.values[at];
      else if (this.isFree[p]) start[p] = free[p];
    }
    return start;
  }

  /** From the neighbour; if that ends badly, from the model's own values too. */
  private follow(task: ChainTask, i: number, active: Uint8Array, previous?: Float64Array): Attempt {
    const fitter = this.fitterFor(active);
    const fit = fitter.fit(
      task.pixels[i],
      this.startAt(task, i, previous ?? this.defaults, !task.fetchOnlyFixed),
    );
    if (!previous || isGood(fitter, fit, {})) return { fit, active, good: fit.converged };
    const again = fitter.fit(task.pixels[i], this.startAt(task, i, this.defaults, false));
    const better =
      again.converged && (!fit.converged || again.loss < fit.loss * (1 - 1 / fit.dof))
        ? again
        : fit;
    return { fit: better, active, good: better.converged };
  }

  private tryStarts(task: TrialTask, i: number, stored: Uint8Array): Attempt {
    const pixel = task.pixels[i];
    const active = stored.map((on, c) => (this.job.model.components[c].optional ? 1 : on));
    const fitter = this.fitterFor(active);
    let starts = task.starts[i].map((start) => this.startAt(task, i, start, false));
    if (starts.length > MAX_STARTS_FITTED) {
      const losses = new Map(starts.map((start) => [start, fitter.lossAt(pixel, start)]));
      starts = starts
        .sort((a, b) => (losses.get(a) ?? 0) - (losses.get(b) ?? 0) || 0)
        .slice(0, MAX_STARTS_FITTED);
    }
    const own = (): Float64Array =>
      reestimate(fitter.model, this.startAt(task, i, this.defaults, false), fitter.signalAt(pixel));

    let best: PixelFit | undefined;
    for (const start of [...starts, ...(task.estimate || starts.length === 0 ? [undefined] : [])]) {
      let fit = fitter.fit(pixel, start ?? own());
      if (start && isDoubtful(fitter, fit)) {
        const second = fitter.fit(pixel, own());
        if (isClearlyBetter(second, fit)) fit = second;
      }
      if (!best || fit.loss < best.loss) best = fit;
      // An optional component with nothing to fit may keep the fit from converging.
      if (!isGood(fitter, { ...fit, converged: true }, task.goodness)) continue;
      const pruned = this.pruneOptional(pixel, fit, active);
      if (isGood(this.fitterFor(pruned.active), pruned.fit, task.goodness))
        return { ...pruned, good: true };
    }
    return { fit: best as PixelFit, active, good: false };
  }

  /** Switches off each optional component whose absence lowers AICc. */
  private pruneOptional(pixel: number, fit: PixelFit, active: Uint8Array): Omit<Attempt, 'good'> {
    const score = (candidate: Omit<Attempt, 'good'>): number =>
      informationCriterion(this.fitterFor(candidate.active), candidate.fit, 'aicc');
    return this.job.model.components.reduce(
      (kept, { optional, active: inModel }, c) => {
        if (!optional || !inModel) return kept;
        const fewer = kept.active.map((on, other) => (other === c ? 0 : on));
        try {
          const without = { fit: this.fitterFor(fewer).fit(pixel, kept.fit.values), active: fewer };
          return score(without) <= score(kept) ? without : kept;
        } catch (error) {
          // What is left cannot describe the data at all.
          if (error instanceof InputError) return kept;
          throw error;
        }
      },
      { fit, active },
    );
  }
}
