import { describe, expect, it } from 'vitest';
import {
  fitModel,
  MapModel,
  type ModelSpec,
  type ParameterMaps,
} from '../../core/fitting/index.ts';
import { bandRows, multifit } from '../../core/fitting/maps/multifit.ts';
import { createMaps } from '../../core/fitting/maps/parameter-maps.ts';
import { samfire } from '../../core/fitting/maps/samfire.ts';
import { TaskRunner } from '../../core/fitting/maps/task-runner.ts';
import type { MapTask } from '../../core/fitting/maps/types.ts';
import { signalMapOf } from '../../core/fitting/signal.ts';
import {
  CHANNELS,
  counts,
  drifting,
  driftingData,
  driftingModel,
  gaussian,
  PEAK_ON_FLOOR,
  POISSON,
  pulls,
  rms,
} from './known-maps.ts';

it.each([
  { sizes: [200], path: 'serpentine', rows: 1 },
  { sizes: [10, 20], path: 'flyback', rows: 10 },
  { sizes: [2, 5, 20], path: 'serpentine', rows: 10 },
] as const)('finds the truth within its errors on $sizes', async ({ sizes, path, rows }) => {
  const model = driftingModel([...sizes]);
  expect(await model.multifit({ ...POISSON, path })).toMatchObject({ fitted: 200, warnings: [] });
  expect(model.chisq.height).toBe(rows);
  expect(new Set(model.dof.data)).toEqual(new Set([CHANNELS - 4]));
  expect(Math.abs(rms(pulls(model, 'a.centre', drifting)) - 1)).toBeLessThan(0.17);
  expect(Math.abs(rms(pulls(model, 'a.A', () => 1000)) - 1)).toBeLessThan(0.17);
});

it.each([
  ['serpentine', [1, 2, 3, 6, 5, 4]],
  ['flyback', [1, 2, 3, 4, 5, 6]],
] as const)('follows the %s path', async (path, order) => {
  const model = driftingModel([2, 3]);
  await model.multifit({ path });
  expect([...model.maps.order]).toEqual(order);
});

it('fits a stack of images', async () => {
  const centre = (pixel: number) => 7 + pixel / 3;
  const spot = (pixel: number, n: number) =>
    5 + gaussian(n % 20, 4000, centre(pixel), 2) * gaussian(Math.floor(n / 20), 1, 6, 1.5);
  const model = new MapModel(counts([12, 16, 20], spot, 1, 'image'), {
    components: [{ type: 'Gaussian2D', name: 'spot' }, { type: 'Offset' }],
  });
  expect((await model.multifit(POISSON)).fitted).toBe(12);
  expect(rms(pulls(model, 'spot.centre_x', centre))).toBeLessThan(1.7);
  expect(rms(pulls(model, 'spot.centre_y', () => 6))).toBeLessThan(1.7);
});

describe('the linear solve', () => {
  const held = (value: number) => ({ value, free: false });
  const shape = (centre: number) => ({ centre: held(centre), sigma: held(3) });
  const spec: ModelSpec = {
    binned: true,
    ranges: [[4, 110]],
    components: [
      { type: 'Gaussian', name: 'a', parameters: { A: 1, ...shape(30) } },
      { type: 'Gaussian', name: 'b', parameters: { A: { twin: 'a.A / 2 + 10' }, ...shape(40) } },
      { type: 'Gaussian', name: 'absent', parameters: { A: 1, ...shape(80) } },
      { type: 'Polynomial', name: 'bg', options: { order: 2 } },
    ],
  };
  const perPoint = Float64Array.from({ length: CHANNELS }, (_, i) => 20 + i / 4);

  it.each([[undefined], [25], [perPoint]])('equals the general one (%#)', async (variance) => {
    const data = counts(
      [16, CHANNELS],
      (_, x) => 20 + x / 9 + gaussian(x, 800, 30, 3) + gaussian(x, 410, 40, 3),
    );
    data.data[3 * CHANNELS + 31] = NaN;
    const model = new MapModel(data, spec, { variance });
    expect((await model.multifit()).fitted).toBe(16);
    const atBound = model.parameter('absent.A').data.filter((area) => area === 0).length;
    expect(atBound > 0 && atBound < 16).toBe(true);
    for (let pixel = 0; pixel < 16; pixel++) {
      const { report } = fitModel(model.state, model.fetch(pixel).signal);
      expect(model.chisq.data[pixel] / report.chisq).toBeCloseTo(1, 5);
      expect(model.dof.data[pixel]).toBe(report.dof);
      for (const name of ['a.A', 'b.A', 'absent.A', 'bg.a0', 'bg.a2']) {
        const { value, std } = report.parameters[name];
        const found = model.parameter(name, 'std').data[pixel];
        if (Number.isNaN(std)) expect(found).toBeNaN();
        else expect(found / std).toBeCloseTo(1, 4);
        expect(Math.abs(model.parameter(name).data[pixel] - value)).toBeLessThanOrEqual(
          0.02 * (std || 0),
        );
      }
    }
  });
});

describe('the same result', () => {
  const [rows, columns] = [13, 48];
  const data = driftingData([rows, columns]);
  const job = {
    model: new MapModel(data, PEAK_ON_FLOOR).state,
    map: signalMapOf(data),
    options: POISSON.fit,
  };

  it.each([multifit, samfire])('comes from tasks that finish out of order (%#)', async (fit) => {
    const [alone, pooled] = [createMaps(job.model, job.map), createMaps(job.model, job.map)];
    await fit(job, alone);
    const runners = [0, 1, 2].map(() => new TaskRunner(job));
    let given = 0;
    const execute = async (task: MapTask) => {
      const lane = given++ % 3;
      for (let turn = lane; turn < 3; turn++) await new Promise(setImmediate);
      return runners[lane].run(structuredClone(task));
    };
    await fit(job, pooled, {}, { execute, concurrency: 3 });
    expect(pooled).toEqual(alone);
  });

  it('comes from bands fitted apart', async () => {
    const whole = createMaps(job.model, job.map);
    await multifit(job, whole);
    const top = bandRows(columns);
    const map = {
      ...job.map,
      rows: rows - top,
      data: data.data.subarray(top * columns * CHANNELS),
    };
    const part = createMaps(job.model, map);
    await multifit({ ...job, map }, part);
    expect(part.values).toEqual(whole.values.slice(top * columns * 4));
    expect(part.stds).toEqual(whole.stds.slice(top * columns * 4));
  });

  it('comes from resuming a backup', async () => {
    const whole = new MapModel(data, PEAK_ON_FLOOR);
    const backups: ParameterMaps[] = [];
    await whole.multifit(POISSON, {
      backupEvery: 100,
      onBackup: (maps) => void backups.push(maps),
    });
    expect(backups.at(-1)).toEqual(whole.maps);
    const resumed = new MapModel(data, PEAK_ON_FLOOR, { maps: backups[0] });
    expect(resumed.status.data).toContain('pending');
    await resumed.multifit({ ...POISSON, resume: true });
    expect(resumed.maps).toEqual(whole.maps);
  });
});

it.each(['multifit', 'samfire'])('%s goes on past empty, NaN and unusable pixels', async (how) => {
  const model = driftingModel();
  model.dataset.data.fill(0, 0, CHANNELS).fill(NaN, CHANNELS, 2 * CHANNELS);
  model.dataset.data[2 * CHANNELS + 5] = -4;
  model.dataset.data[3 * CHANNELS + 5] = NaN;
  const options = {
    ...POISSON,
    mask: Array.from({ length: 20 }, (_, pixel) => Number(pixel !== 4)),
  };
  const report = await (how === 'multifit'
    ? model.multifit(options)
    : model.createSamfire(options).start());
  expect(model.status.data.slice(0, 5)).toEqual(['empty', 'empty', 'bad-data', 'fitted', 'masked']);
  expect(report).toMatchObject({ fitted: 16, failed: 3 });
  expect(report.diagnostics).toMatchObject([
    { code: 'pixels-empty', pixels: { count: 2 } },
    { code: 'pixels-bad-data', pixels: { count: 1 } },
  ]);
  expect([...model.parameter('a.A').data.slice(0, 3)]).toEqual([NaN, NaN, NaN]);
});

it('starts from stored values, unless only the fixed ones are fetched', async () => {
  const startOf = async (fetchOnlyFixed: boolean) => {
    const model = driftingModel([1]);
    model.store(0, model.fetch(0).set('a.centre', { value: 70 }));
    await model.multifit({ fetchOnlyFixed, fit: { maxIterations: 0 } });
    return model.parameter('a.centre').data[0];
  };
  expect([await startOf(false), await startOf(true)]).toEqual([70, 30]);
});
