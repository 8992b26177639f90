import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { WorkerPool } from '../../core/jobs/pool.ts';
import type { AppJobs } from '../worker/jobs.ts';

export type Workers = Record<'solver' | 'files' | 'views', WorkerPool<AppJobs>>;

/** Separate queues, so that a long fit holds up neither saving nor drawing. */
export function startWorkers(): Workers {
  const pool = (): WorkerPool<AppJobs> =>
    new WorkerPool(() => new Worker(join(__dirname, 'worker.cjs')), 1);
  return { solver: pool(), files: pool(), views: pool() };
}
