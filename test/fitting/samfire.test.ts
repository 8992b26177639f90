import { expect, it } from 'vitest';
import { MapModel, type ModelSpec } from '../../core/fitting/index.ts';
import {
  CHANNELS,
  counts,
  driftingModel,
  gaussian,
  PEAK_ON_FLOOR,
  POISSON,
  pulls,
  rms,
} from './known-maps.ts';

const SIDE = 16;
const PIXELS = SIDE * SIDE;

/** Wanders, jumps by many widths at a boundary, and again at lone pixels. */
const centre = (pixel: number) =>
  pixel % 61 === 17
    ? 75
    : 20 + 6 * Math.sin(Math.floor(pixel / SIDE) / 3) + (pixel % SIDE > 8 ? 32 : 0);
const hasExtra = (pixel: number) => pixel >= PIXELS / 2;

const jumping = (seed: number, dose = 1, extra = 0) =>
  counts(
    [SIDE, SIDE, CHANNELS],
    (pixel, x) =>
      dose *
      (20 +
        gaussian(x, 1500, centre(pixel), 2.5) +
        gaussian(x, hasExtra(pixel) ? extra : 0, 100, 3)),
    seed,
  );

function expectTruth(model: MapModel) {
  const found = pulls(model, 'a.centre', centre);
  expect(Math.max(...found.map(Math.abs))).toBeLessThan(5);
  expect(rms(found)).toBeLessThan(1.2);
}

it.each([
  { seed: 1, dose: 1 },
  { seed: 2, dose: 1 },
  { seed: 3, dose: 0.05 },
  { seed: 4, dose: 0.05 },
])('follows a jumping peak (seed $seed, dose $dose)', async ({ seed, dose }) => {
  const model = new MapModel(jumping(seed, dose), PEAK_ON_FLOOR);
  expect((await model.createSamfire({ ...POISSON, seed }).start()).fitted).toBe(PIXELS);
  expectTruth(model);
});

it.each([1, 0.1])('works when no variance is set (dose %d)', async (dose) => {
  const model = new MapModel(jumping(5, dose), PEAK_ON_FLOOR);
  expect((await model.createSamfire().start()).fitted).toBeGreaterThanOrEqual(PIXELS - 2);
  model
    .parameter('a.centre')
    .data.forEach((value, pixel) => expect(Math.abs(value - centre(pixel))).toBeLessThan(1.5));
});

it.each([10, 11, 12, 13, 14, 15])(
  'does not pass a fit that lost a weak peak (seed %d)',
  async (seed) => {
    const model = new MapModel(jumping(seed, 0.05), PEAK_ON_FLOOR);
    await model.createSamfire({ seed }).start();
    expect(
      model
        .parameter('a.centre')
        .data.filter((value, pixel) => !(Math.abs(value - centre(pixel)) < 4)),
    ).toHaveLength(0);
  },
);

it.each(['aic', 'aicc', 'bic'] as const)('judges by %s', async (test) => {
  const model = new MapModel(jumping(6), PEAK_ON_FLOOR);
  const report = await model.createSamfire({ ...POISSON, goodness: { test } }).start();
  expect(report.fitted).toBeGreaterThanOrEqual(PIXELS - 1);
  expectTruth(model);
});

it.each([1, 2, 3])('switches an optional peak off where it is absent (seed %d)', async (seed) => {
  const parameters = {
    A: 100,
    centre: { value: 100, min: 96, max: 104 },
    sigma: { value: 3, min: 2, max: 4 },
  };
  const spec: ModelSpec = {
    components: [
      ...PEAK_ON_FLOOR.components,
      { type: 'Gaussian', name: 'extra', optional: true, parameters },
    ],
  };
  const model = new MapModel(jumping(seed, 1, 400), spec);
  expect((await model.createSamfire({ ...POISSON, seed }).start()).fitted).toBe(PIXELS);
  expectTruth(model);
  const areas = model.parameter('extra.A').data;
  expect(areas.slice(PIXELS / 2).every((area) => Math.abs(area - 400) < 150)).toBe(true);
  expect(areas.slice(0, PIXELS / 2).filter(Number.isNaN).length).toBeGreaterThan(
    0.9 * (PIXELS / 2),
  );
});

it('explains a tolerance that nothing meets, and keeps the best fits', async () => {
  const model = new MapModel(jumping(7), PEAK_ON_FLOOR);
  const report = await model.createSamfire({ ...POISSON, goodness: { tolerance: 1e-12 } }).start();
  expect(report).toMatchObject({ fitted: 0, failed: PIXELS, stop: 'finished' });
  expect(report.diagnostics).toMatchObject([
    { code: 'pixels-poor-fit', pixels: { count: PIXELS, first: 0 } },
  ]);
  expectTruth(model);
});

it('stops, counts what is left, and resumes without refitting', async () => {
  const model = new MapModel(jumping(8), PEAK_ON_FLOOR);
  const fire = model.createSamfire(POISSON);
  const stopped = await fire.start({ onProgress: ({ done }) => done > 40 && fire.stop() });
  expect(stopped.stop).toBe('cancelled');
  expect([fire.pixelsDone, fire.pixelsLeft]).toEqual([stopped.fitted, PIXELS - stopped.fitted]);
  expect(fire.pixelsLeft).toBeGreaterThan(0);
  const early = model.status.data.indexOf('fitted');
  const rank = model.maps.order[early];
  await fire.resume();
  expect([fire.pixelsLeft, model.maps.order[early]]).toEqual([0, rank]);
  expect(fire.log.reduce((total, { good }) => total + good, 0)).toBe(PIXELS);
  expectTruth(model);
});

it('takes an edited list of strategies, and changes strategy as it runs', async () => {
  const fire = driftingModel([10, 10]).createSamfire({ ...POISSON, seeds: [0] });
  fire.strategies.splice(1, 1);
  const { log, stop } = await fire.start({
    onProgress: ({ done }) => done === 4 && fire.changeStrategy(1),
  });
  expect(log.map(({ strategy }) => strategy)).toEqual(['seeds', 'local', 'estimate', 'estimate']);
  expect([stop, fire.pixelsLeft]).toEqual(['finished', 0]);
  expect(() => fire.changeStrategy(2)).toThrow(/none of the 2 strategies/);
});

it('takes its order from the seed', async () => {
  const orderOf = async (seed: number) => {
    const model = driftingModel();
    await model.createSamfire({ seed }).start();
    return model.maps.order;
  };
  expect(await orderOf(1)).toEqual(await orderOf(1));
  expect(await orderOf(1)).not.toEqual(await orderOf(2));
});
