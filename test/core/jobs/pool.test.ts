import { buildSync } from 'esbuild';
import { Worker } from 'node:worker_threads';
import { expect, it, onTestFinished } from 'vitest';
import { InputError } from '../../../core/data/errors.ts';
import { WorkerPool } from '../../../core/jobs/threads/pool.ts';
import type { TestJobs } from './test-worker.ts';

const entryPoints = ['test/core/jobs/test-worker.ts'];
const [script] = buildSync({
  entryPoints,
  bundle: true,
  platform: 'node',
  write: false,
}).outputFiles;

function makePool(size: number) {
  const pool = new WorkerPool<TestJobs>(() => new Worker(script.text, { eval: true }), size);
  onTestFinished(() => pool.close());
  return pool;
}

it('shares many jobs between its workers', async () => {
  const pool = makePool(2);
  const threads = await Promise.all(Array.from({ length: 7 }, () => pool.run('thread', undefined)));
  expect(new Set(threads).size).toBe(2);
});

it('transfers the arrays of the jobs it is told to', async () => {
  const pool = makePool(1);
  expect((await pool.run('handOver', undefined)).arrays[1]).toEqual(Uint8Array.of(2));
  expect(await pool.run('keptLength', undefined)).toBe(0);
});

it("keeps an error's class and message", async () => {
  const error = await makePool(1)
    .run('refuse', 'no good')
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toBe('no good');
});

it('stops a busy job, which still answers, and drops a waiting one', async () => {
  const pool = makePool(1);
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  expect(await Promise.allSettled([1, 2].map(() => pool.run('spin', null, options)))).toMatchObject(
    [{ value: 'stopped' }, { reason: { name: 'AbortError' } }],
  );
});

it.each(['exit', 'throwLater'] as const)('replaces a worker lost by %s', async (job) => {
  const pool = makePool(1);
  const [crash, next] = [pool.run(job, undefined), pool.run('keptLength', undefined)];
  await expect(crash).rejects.toThrow(/stopped unexpectedly/);
  expect(await next).toBe(2);
});

it('survives an input that cannot be sent', async () => {
  const pool = makePool(1);
  await expect(pool.run('refuse', Symbol() as never)).rejects.toThrow(/cloned/);
  expect(await pool.run('keptLength', undefined)).toBe(2);
});

it('fails unfinished and later jobs on closing', async () => {
  const pool = makePool(1);
  const jobs = Promise.allSettled([pool.run('spin', null), pool.run('spin', null)]);
  await pool.close();
  expect((await jobs).map(({ status }) => status)).toEqual(['rejected', 'rejected']);
  await expect(pool.run('thread', undefined)).rejects.toThrow(/cancelled/);
});
