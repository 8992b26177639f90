import type { TransferListItem, Worker } from 'node:worker_threads';
import { InputError } from '../../data/errors.ts';
import { MissingSourceError } from '../../session/session.ts';
import type { Progress } from '../../terraces/types.ts';
import type { JobInput, JobOutput, JobReply, JobRequest, JobTable } from './protocol.ts';

export interface RunOptions {
  onProgress?: (progress: Progress) => void;
  /** A running job is asked to stop and returns what it has; a waiting one fails with AbortError. */
  signal?: AbortSignal;
  /** Parts of the input that are handed over without a copy. */
  transfer?: TransferListItem[];
}

interface Task {
  request: JobRequest;
  onProgress: RunOptions['onProgress'];
  transfer: RunOptions['transfer'];
  resolve: (output: unknown) => void;
  reject: (error: unknown) => void;
}

function namedError(name: string, message: string): Error {
  if (name === 'InputError') return new InputError(message);
  if (name === 'MissingSourceError') return new MissingSourceError(message);
  return Object.assign(new Error(message), { name });
}

const aborted = (): Error => namedError('AbortError', 'the job was cancelled');

/** Runs jobs in order on up to `size` workers, which start when they are first needed. */
export class WorkerPool<Table extends JobTable> {
  /** Each live worker, with the task it is running. */
  private readonly workers = new Map<Worker, Task | undefined>();
  private readonly queue: Task[] = [];
  private closed = false;

  constructor(
    private readonly spawn: () => Worker,
    private readonly size: number,
  ) {
    if (!(size >= 1)) throw new RangeError('a pool needs at least one worker');
  }

  run<Name extends keyof Table & string>(
    name: Name,
    input: JobInput<Table[Name]>,
    { onProgress, signal, transfer }: RunOptions = {},
  ): Promise<JobOutput<Table[Name]>> {
    if (this.closed || signal?.aborted) return Promise.reject(aborted());
    const request = { name, input, cancelled: new Int32Array(new SharedArrayBuffer(4)) };
    const abort = (): void => this.cancel(request);
    signal?.addEventListener('abort', abort);
    const output = new Promise((resolve, reject) => {
      this.queue.push({ request, onProgress, transfer, resolve, reject });
      this.dispatch();
    });
    return output.finally(() => signal?.removeEventListener('abort', abort)) as Promise<
      JobOutput<Table[Name]>
    >;
  }

  /** Ends the workers at once. Unfinished jobs fail with AbortError. */
  async close(): Promise<void> {
    this.closed = true;
    const workers = [...this.workers.keys()];
    for (const task of [...this.queue.splice(0), ...this.workers.values()]) task?.reject(aborted());
    this.workers.clear();
    await Promise.all(workers.map((worker) => worker.terminate()));
  }

  private cancel(request: JobRequest): void {
    Atomics.store(request.cancelled, 0, 1);
    const waiting = this.queue.findIndex((task) => task.request === request);
    if (waiting >= 0) this.queue.splice(waiting, 1)[0].reject(aborted());
  }

  private dispatch(): void {
    while (this.queue.length > 0) {
      const idle = [...this.workers].find(([, task]) => !task)?.[0];
      if (!idle && this.workers.size >= this.size) return;
      const task = this.queue.shift()!;
      try {
        const worker = idle ?? this.start();
        worker.postMessage(task.request, task.transfer);
        this.workers.set(worker, task);
      } catch (error) {
        task.reject(error);
      }
    }
  }

  private start(): Worker {
    const worker = this.spawn();
    this.workers.set(worker, undefined);
    worker.on('message', (reply: JobReply) => this.receive(worker, reply));
    worker.on('error', (error) => this.lose(worker, error?.message ?? String(error)));
    worker.on('exit', (code) => this.lose(worker, `exit code ${code}`));
    return worker;
  }

  private receive(worker: Worker, reply: JobReply): void {
    const task = this.workers.get(worker);
    if (!task) return;
    if (reply.type === 'progress') return task.onProgress?.(reply.progress);
    if (reply.type === 'done') task.resolve(reply.output);
    else task.reject(namedError(reply.name, reply.message));
    this.workers.set(worker, undefined);
    this.dispatch();
  }

  private lose(worker: Worker, cause: string): void {
    const advice = /memory/i.test(cause) ? 'use a smaller part of the data' : 'try again';
    const message = `the calculation stopped unexpectedly (${cause}); ${advice}`;
    this.workers.get(worker)?.reject(namedError('WorkerCrashError', message));
    if (this.workers.delete(worker)) this.dispatch();
  }
}
