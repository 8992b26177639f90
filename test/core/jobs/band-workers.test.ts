import { buildSync } from 'esbuild';
import { Worker } from 'node:worker_threads';
import { expect, it, vi } from 'vitest';
import { withBandWorkers } from '../../../core/jobs/threads/band-workers.ts';
import { createLeveller } from '../../../core/terraces/level.ts';
import { simulateScan } from '../../../core/terraces/simulate/scenes.ts';
import { createFrame } from '../../../core/terraces/solver/frame.ts';
import { blankState } from '../../../core/terraces/solver/labelled-fit.ts';
import { accumulate } from '../../../core/terraces/solver/pass.ts';
import { ScanKernel } from '../../../core/terraces/solver/scan-kernel.ts';

const [script] = buildSync({
  entryPoints: ['test/core/jobs/test-worker.ts'],
  bundle: true,
  platform: 'node',
  write: false,
}).outputFiles;
const spawn = () => new Worker(script.text, { eval: true });
const LARGE = 2 ** 24;

const scan = simulateScan('meander', 3, { width: 1100, height: 1000 });
const frame = createFrame(scan.image, 'lbx');
const labels = Uint16Array.from({ length: frame.z.length }, (_, t) => (t >> 7) % 3);
const state = blankState(frame, 2, { degree: 2, decay: [], rows: 'offset' });

it('sums a scan in bands as it does in short stretches', () => {
  const whole = accumulate({ frame, labels }, state);
  const parts = [0, 250, 500, 750].map((from) =>
    accumulate({ frame, labels }, state, { from, to: from + 250 }),
  );
  expect(whole.pixels).toBe(labels.filter(Boolean).length);
  expect(whole.offsets).toEqual(parts.flatMap(({ offsets }) => offsets));
  expect(
    whole.logLikelihood / parts.reduce((sum, part) => sum + part.logLikelihood, 0),
  ).toBeCloseTo(1, 12);
});

it.each([
  ['labelled', { labels }, {}],
  ['mixture', {}, { only: labels }],
])('gets the same %s sums, to the bit, from workers', async (_, known, options) => {
  const alone = accumulate({ frame, ...known }, state, options);
  const summedHere = vi.spyOn(ScanKernel.prototype, 'forEachChunk');
  await withBandWorkers({ spawn, threads: 3 }, LARGE, async (sumBands) => {
    const helped = await vi.waitUntil(
      () => {
        summedHere.mockClear();
        const sums = accumulate({ frame: { ...frame, sumBands }, ...known }, state, options);
        return summedHere.mock.calls.length < 4 && sums;
      },
      { timeout: 20_000 },
    );
    expect(helped).toEqual(alone);
  });
  summedHere.mockRestore();
});

it('levels to the same result when its worker dies', async () => {
  const dying = () => new Worker('process.exit(3)', { eval: true });
  const input = { image: scan.image, settings: { degree: 2, decay: [] } };
  const result = await withBandWorkers({ spawn: dying, threads: 2 }, LARGE, (sumBands) =>
    createLeveller()(input, { sumBands }),
  );
  expect(result.parameters).toEqual(createLeveller()(input).parameters);
});
