import { bridge } from './bridge.ts';
import { status, type Task } from './status.svelte.ts';
import { describeFailedFit } from './text.ts';

/** A document or a batch. Once it is closed, its result and its failure are dropped. */
export interface TaskOwner {
  readonly closed: boolean;
  error?: string;
}

interface TaskSteps<Result> {
  /** What the status bar shows. It follows any reactive state that this reads. */
  progress: () => Pick<Task, 'label' | 'fraction'>;
  /** Starts to follow the run, and returns what stops it. */
  watch: () => () => void;
  work: () => Promise<Result>;
  /** Takes the result, or throws if it no longer applies. Returns the status bar's message. */
  keep: (result: Result) => string;
  describeFailure?: (error: unknown) => string;
}

/** Runs a fit that can be cancelled, unless a task runs already. A failure goes to `owner.error`. */
export async function runTask<Result>(owner: TaskOwner, steps: TaskSteps<Result>): Promise<void> {
  if (status.task) return;
  const { progress, watch, work, keep, describeFailure = describeFailedFit } = steps;
  const task: Task = {
    owner,
    get label() {
      return progress().label;
    },
    get fraction() {
      return progress().fraction;
    },
    cancel: () => void bridge.cancel(),
  };
  // All of it is inside the task, so that a waiting one starts only when this one has tidied up.
  await status.run(task, async () => {
    owner.error = undefined;
    const stopWatching = watch();
    try {
      const result = await work();
      if (!owner.closed) status.message = keep(result);
    } catch (error) {
      if (owner.closed) return;
      owner.error = describeFailure(error);
      status.message = 'The fit failed';
    } finally {
      stopWatching();
    }
  });
}

/** Iterations can come faster than a chart can be drawn. */
const REDRAW_MS = 100;

/** A `watch` that shows the iterations so far, and none once the run has ended. */
export function watchIterations<Iteration>(
  subscribe: (listener: (iteration: Iteration) => void) => () => void,
  show: (iterations: Iteration[] | undefined) => void,
): () => void {
  const iterations: Iteration[] = [];
  let shown = 0;
  show([]);
  const unsubscribe = subscribe((iteration) => iterations.push(iteration));
  const timer = setInterval(() => {
    if (iterations.length > shown) show([...iterations]);
    shown = iterations.length;
  }, REDRAW_MS);
  return () => {
    unsubscribe();
    clearInterval(timer);
    show(undefined);
  };
}
