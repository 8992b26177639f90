import {
  MessageChannel,
  receiveMessageOnPort,
  type MessagePort,
  type Worker,
} from 'node:worker_threads';
import { sumBand, type Band, type BandSums, type SumBands } from '../../terraces/solver/band.ts';
import { WorkerPool } from './pool.ts';
import type { JobTable } from './protocol.ts';

/** The smallest scan that is shared. A smaller one is summed before a worker has started. */
const MIN_SHARED_PIXELS = 2 ** 21;

/** The solver's thread copies each band out, and cannot keep more workers than this busy. */
const MAX_WORKERS = 3;

/** One being summed and one waiting, so that a worker is not idle while the solver sums its own. */
const BANDS_PER_WORKER = 2;

/** Shared memory for one band, and the place in the results that its sums are for. */
interface Slot {
  z: Float64Array;
  labels: Uint16Array;
  target?: { results: (BandSums | undefined)[]; index: number };
}

export const bandJobs = {
  /** Sums the bands that arrive, until the worker is ended. */
  sumBands: (port: MessagePort): Promise<never> =>
    new Promise(() => {
      port.on('message', (band: Band) => port.postMessage(sumBand(band)));
    }),
} satisfies JobTable;

class BandWorker {
  /** Oldest first, as the answers come. */
  private readonly busy: Slot[] = [];
  private readonly free: Slot[] = [];

  constructor(private readonly port: MessagePort) {}

  get hasRoom(): boolean {
    return this.busy.length < BANDS_PER_WORKER;
  }

  send(band: Band, target: Slot['target']): void {
    const { length } = band.z;
    let slot = this.free.pop();
    if (!slot || slot.z.length < length) {
      slot = {
        z: new Float64Array(new SharedArrayBuffer(8 * length)),
        labels: new Uint16Array(new SharedArrayBuffer(2 * length)),
      };
    }
    const [z, labels] = [slot.z.subarray(0, length), slot.labels.subarray(0, length)];
    z.set(band.z);
    labels.set(band.labels ?? band.only ?? []);
    this.port.postMessage({ ...band, z, labels: band.labels && labels, only: band.only && labels });
    this.busy.push({ ...slot, target });
  }

  collect(): void {
    for (let reply; (reply = receiveMessageOnPort(this.port));) {
      const { target, ...slot } = this.busy.shift()!;
      if (target) target.results[target.index] ??= reply.message as BandSums;
      this.free.push(slot);
    }
  }
}

/** Never waits: what a slow or dead worker has not returned at the end, this thread sums itself. */
function shareBands(workers: BandWorker[]): SumBands {
  return (bands) => {
    const results = bands.map((): BandSums | undefined => undefined);
    for (let next = 0; ;) {
      for (const worker of workers) {
        worker.collect();
        for (; worker.hasRoom && next < bands.length - 1; next++)
          worker.send(bands[next], { results, index: next });
      }
      const index = next < bands.length ? next++ : results.lastIndexOf(undefined);
      if (index < 0) return results as BandSums[];
      results[index] = sumBand(bands[index]);
    }
  };
}

export interface BandWorkerOptions {
  /** Starts a worker that serves `bandJobs`. */
  spawn: () => Worker;
  /** Including this one. */
  threads: number;
}

/**
 * Lets `use` share its passes over a scan between threads, if the scan is large enough. The solver
 * is synchronous, so the bands go over a port that it polls; the pool only starts and ends workers.
 */
export async function withBandWorkers<Result>(
  { spawn, threads }: BandWorkerOptions,
  pixels: number,
  use: (sumBands?: SumBands) => Result | Promise<Result>,
): Promise<Result> {
  if (pixels < MIN_SHARED_PIXELS || threads < 2) return use();
  const size = Math.min(threads - 1, MAX_WORKERS);
  const pool = new WorkerPool<typeof bandJobs>(spawn, size);
  const channels = Array.from({ length: size }, () => new MessageChannel());
  for (const { port2 } of channels)
    pool.run('sumBands', port2, { transfer: [port2] }).catch(() => undefined);
  try {
    return await use(shareBands(channels.map(({ port1 }) => new BandWorker(port1))));
  } finally {
    for (const { port1 } of channels) port1.close();
    await pool.close();
  }
}
