import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import { ARRAY_TYPES, arrayTypeName } from '../../data/array-types.ts';
import type { NumericArray } from '../../data/dataset.ts';
import type { MapJob, MapProgress, MapTask, TaskResult } from '../../fitting/maps/types.ts';
import type { MapJobs } from './map-task.ts';
import { WorkerPool } from '../threads/pool.ts';

export interface WorkerOptions {
  spawn: () => Worker;
  workers: number;
  /** This thread computes too, until the run has proved long enough to repay starting workers. */
  startHere?: boolean;
}

/** One crash may be chance, such as a lack of memory. This many on one task are its own doing. */
const MAX_TRIES_PER_TASK = 3;
/** A worker takes a few tenths of a second to load and to warm up its compiler. */
const MIN_MS_TO_START_WORKERS = { elapsed: 250, left: 600 };

let runs = 0;

function inSharedMemory(values: ArrayLike<number>): NumericArray {
  const array = ArrayBuffer.isView(values) ? (values as NumericArray) : Float64Array.from(values);
  if (array.buffer instanceof SharedArrayBuffer) return array;
  const memory = new SharedArrayBuffer(array.byteLength) as unknown as ArrayBuffer;
  const copy = new ARRAY_TYPES[arrayTypeName(array)](memory);
  copy.set(array);
  return copy;
}

/** Spectrum images are read into shared memory; anything else is copied there once. */
function shareJob({ map, ...job }: MapJob): MapJob {
  const { x, y, data, variance, lowLosses } = map;
  return {
    ...job,
    map: {
      ...map,
      x: inSharedMemory(x),
      y: y && inSharedMemory(y),
      data: inSharedMemory(data),
      variance: typeof variance === 'object' ? inSharedMemory(variance) : variance,
      lowLosses: lowLosses && { ...lowLosses, data: inSharedMemory(lowLosses.data) },
    },
  };
}

/** Does the tasks of one run, here or in workers. A task whose worker dies goes to a new one. */
export class MapWorkers {
  private readonly pool: WorkerPool<MapJobs>;
  private readonly run = String(++runs);
  private readonly startedAt = performance.now();
  private stage: 'here' | 'starting' | 'workers';
  private turn: Promise<unknown> = Promise.resolve();
  private shared?: MapJob;
  private doneBefore?: number;

  constructor(
    private readonly job: MapJob,
    private readonly options: WorkerOptions,
  ) {
    this.pool = new WorkerPool<MapJobs>(options.spawn, options.workers);
    this.stage = options.startHere ? 'here' : 'workers';
  }

  async execute(task: MapTask, runHere: (task: MapTask) => TaskResult): Promise<TaskResult> {
    // One task per turn of the event loop, so that signals and workers are heard in between.
    if (this.stage !== 'workers') await (this.turn = this.turn.then(() => nextTurn()));
    if (this.stage !== 'workers') return runHere(task);
    const job = (this.shared ??= shareJob(this.job));
    for (let tries = 1; ; tries++) {
      try {
        return await this.pool.run('mapTask', { run: this.run, job, task });
      } catch (error) {
        if (!(error instanceof Error) || error.name !== 'WorkerCrashError') throw error;
        if (tries < MAX_TRIES_PER_TASK) continue;
        error.message = `${tries} workers in turn died on the same pixels: ${error.message}`;
        throw error;
      }
    }
  }

  /** Starts the workers once enough is left to do. This thread goes on until they are ready. */
  notice({ done, total, pixels }: MapProgress): void {
    const { workers } = this.options;
    if (this.stage !== 'here' || workers < 2) return;
    this.doneBefore ??= done - pixels.length;
    const elapsed = performance.now() - this.startedAt;
    const left = (elapsed * (total - done)) / (done - this.doneBefore);
    if (!(elapsed > MIN_MS_TO_START_WORKERS.elapsed && left > MIN_MS_TO_START_WORKERS.left)) return;
    this.stage = 'starting';
    Promise.all(Array.from({ length: workers }, () => this.pool.run('ready', undefined))).then(
      () => (this.stage = 'workers'),
      // Without workers, this thread finishes the run.
      () => undefined,
    );
  }

  /** Tasks still under way fail with AbortError. */
  close(): Promise<void> {
    this.stage = 'workers';
    return this.pool.close();
  }
}
