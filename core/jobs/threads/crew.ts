import {
  MessageChannel,
  receiveMessageOnPort,
  type MessagePort,
  type Worker,
} from 'node:worker_threads';
import { sumBand, type Band, type BandSums, type Crew } from '../../terraces/solver/band.ts';
import { WorkerPool } from './pool.ts';
import type { JobTable } from './protocol.ts';

/** A smaller scan is done before a helper has started. */
const LEAST_PIXELS = 2 ** 21;

/** The solver hands out the bands, and cannot keep more helpers than this busy. */
const MOST_HELPERS = 3;

/** So that a helper has its next band at hand while the solver is busy with its own. */
const SLOTS = 2;

/** Shared memory for one band, and the place in the results that its sums are for. */
interface Slot {
  z: Float64Array;
  labels: Uint16Array;
  owed?: { results: (BandSums | undefined)[]; index: number };
}

export const crewJobs = {
  /** Sums the bands that arrive, until the worker is ended. */
  sumBands: (port: MessagePort): Promise<never> =>
    new Promise(() => {
      port.on('message', (band: Band) => port.postMessage(sumBand(band)));
    }),
} satisfies JobTable;

class Helper {
  /** Oldest first, as the answers come. */
  private readonly busy: Slot[] = [];
  private readonly free: Slot[] = [];

  constructor(private readonly port: MessagePort) {}

  get hasRoom(): boolean {
    return this.busy.length < SLOTS;
  }

  send(band: Band, owed: Slot['owed']): void {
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
    this.busy.push({ ...slot, owed });
  }

  collect(): void {
    for (let reply; (reply = receiveMessageOnPort(this.port));) {
      const { owed, ...slot } = this.busy.shift()!;
      if (owed) owed.results[owed.index] ??= reply.message as BandSums;
      this.free.push(slot);
    }
  }
}

/** Never waits: what a slow or dead helper still owes at the end, this thread sums itself. */
function crewOf(helpers: Helper[]): Crew {
  return (bands) => {
    const results = bands.map((): BandSums | undefined => undefined);
    for (let next = 0; ;) {
      for (const helper of helpers) {
        helper.collect();
        for (; helper.hasRoom && next < bands.length - 1; next++)
          helper.send(bands[next], { results, index: next });
      }
      const index = next < bands.length ? next++ : results.lastIndexOf(undefined);
      if (index < 0) return results as BandSums[];
      results[index] = sumBand(bands[index]);
    }
  };
}

export interface CrewOptions {
  /** Starts a worker that serves `crewJobs`. */
  spawn: () => Worker;
  /** Including this one. */
  threads: number;
}

/** Gives `use` a crew, if a scan of so many pixels repays one. */
export async function withCrew<Result>(
  { spawn, threads }: CrewOptions,
  pixels: number,
  use: (crew?: Crew) => Result | Promise<Result>,
): Promise<Result> {
  if (pixels < LEAST_PIXELS || threads < 2) return use();
  const size = Math.min(threads - 1, MOST_HELPERS);
  const pool = new WorkerPool<typeof crewJobs>(spawn, size);
  const channels = Array.from({ length: size }, () => new MessageChannel());
  for (const { port2 } of channels)
    pool.run('sumBands', port2, { transfer: [port2] }).catch(() => undefined);
  try {
    return await use(crewOf(channels.map(({ port1 }) => new Helper(port1))));
  } finally {
    for (const { port1 } of channels) port1.close();
    await pool.close();
  }
}
