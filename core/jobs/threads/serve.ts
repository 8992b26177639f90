import { parentPort } from 'node:worker_threads';
import { explainMemoryError } from '../../data/errors.ts';
import type { JobReply, JobRequest, JobTable } from './protocol.ts';

export interface ServeOptions<Table> {
  /** Jobs whose arrays are handed over without a copy. The worker must not keep their output. */
  transfer?: (keyof Table)[];
}

/** Call once in a worker's entry file. */
export function serveJobs<Table extends JobTable>(
  table: Table,
  { transfer = [] }: ServeOptions<Table> = {},
): void {
  const port = parentPort;
  if (!port) throw new Error('serveJobs must run in a worker thread');
  const reply = (message: JobReply, buffers: ArrayBuffer[] = []): void =>
    port.postMessage(message, buffers);

  port.on('message', async ({ name, input, cancelled }: JobRequest) => {
    try {
      if (!Object.hasOwn(table, name)) throw new Error(`there is no job named "${name}"`);
      const output = await table[name](input as never, {
        onProgress: (progress) => reply({ type: 'progress', progress }),
        isCancelled: () => Atomics.load(cancelled, 0) !== 0,
      });
      reply(
        { type: 'done', output },
        transfer.includes(name) ? [...new Set(buffersIn(output))] : [],
      );
    } catch (thrown) {
      const cause = explainMemoryError(thrown);
      const error = cause instanceof Error ? cause : new Error(String(cause));
      reply({ type: 'failed', name: error.name, message: error.message });
    }
  });
}

function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return value.buffer instanceof ArrayBuffer ? [value.buffer] : [];
  return typeof value === 'object' && value ? Object.values(value).flatMap(buffersIn) : [];
}
