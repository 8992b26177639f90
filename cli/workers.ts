import { setMaxListeners } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { FileJobs } from '../core/jobs/level-file.ts';
import { WorkerPool } from '../core/jobs/pool.ts';

/** The shell's status for a command ended by Ctrl-C. */
const INTERRUPTED = 130;

/** The first Ctrl-C aborts `signal`, so that fits stop and are reported; a second ends the program. */
export async function withWorkers<Result>(
  size: number,
  use: (pool: WorkerPool<FileJobs>, signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  // The build puts this code and the worker in one folder.
  const spawn = (): Worker => new Worker(new URL('worker.js', import.meta.url));
  const pool = new WorkerPool<FileJobs>(spawn, size);
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  const interrupt = (): void => {
    if (controller.signal.aborted) process.exit(INTERRUPTED);
    process.exitCode = INTERRUPTED;
    controller.abort();
  };
  process.on('SIGINT', interrupt);
  try {
    return await use(pool, controller.signal);
  } finally {
    process.off('SIGINT', interrupt);
    await pool.close();
  }
}
