import { setMaxListeners } from 'node:events';
import { constants } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { FileJobs } from '../core/jobs/levelling/level-file.ts';
import { WorkerPool } from '../core/jobs/threads/pool.ts';

/** The build puts this code and the worker in one folder. */
export const spawnWorker = (): Worker => new Worker(new URL('worker.js', import.meta.url));

/** The first Ctrl-C aborts `signal`, so that fits stop and are reported; a second ends the program. */
export async function withInterrupt<Result>(
  use: (signal: AbortSignal) => Promise<Result>,
  names: NodeJS.Signals[] = ['SIGINT'],
): Promise<Result> {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  const interrupt = (name: NodeJS.Signals): void => {
    // The shell's status for a command ended by a signal.
    process.exitCode = 128 + constants.signals[name];
    if (controller.signal.aborted) process.exit();
    controller.abort();
  };
  for (const name of names) process.on(name, interrupt);
  try {
    return await use(controller.signal);
  } finally {
    for (const name of names) process.off(name, interrupt);
  }
}

export function withWorkers<Result>(
  size: number,
  use: (pool: WorkerPool<FileJobs>, signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const pool = new WorkerPool<FileJobs>(spawnWorker, size);
  return withInterrupt((signal) => use(pool, signal)).finally(() => pool.close());
}
