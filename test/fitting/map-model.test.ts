import { expect, it } from 'vitest';
import { sumSignal } from '../../core/fitting/maps/views.ts';
import { CHANNELS, driftingModel, POISSON } from './known-maps.ts';

async function fitted() {
  const model = driftingModel();
  await model.multifit(POISSON);
  return model;
}

it("keeps each pixel's own values of a component that is fixed after a fit", async () => {
  const model = await fitted();
  const [centres, chisq] = [model.parameter('a.centre'), model.chisq.data];
  await model.set({ components: ['a'] }, { free: false }).multifit(POISSON);
  expect(model.parameter('a.centre')).toEqual(centres);
  model.chisq.data.forEach((value, pixel) => expect(value).toBeCloseTo(chisq[pixel], 0));
});

it('gives every pixel a value that is set and fixed after a fit', async () => {
  const model = await fitted();
  for (const value of [2.5, 3.5]) {
    await model.set('a.sigma', { value, free: false }).multifit(POISSON);
    expect(new Set(model.parameter('a.sigma').data)).toEqual(new Set([value]));
  }
});

it('keeps an edit on moving to another pixel and back, and clears only that fit', async () => {
  const model = await fitted();
  model.store(3, model.fetch(3).set('a.A', { value: 77 })).store(4, model.fetch(4));
  expect(model.fetch(3).component('a').parameters.A.value).toBe(77);
  expect(model.status.data.slice(2, 5)).toEqual(['fitted', 'pending', 'fitted']);
  expect([model.parameter('a.A', 'std').data[3], model.chisq.data[3]]).toEqual([NaN, NaN]);
});

it('assigns chosen values within a mask', async () => {
  const model = await fitted();
  const [areas, centres] = [model.parameter('a.A').data, model.parameter('a.centre')];
  model.assignToAll(model.fetch(0), {
    names: ['A'],
    mask: areas.map((_, pixel) => Number(pixel < 2)),
  });
  expect([...model.parameter('a.A').data.slice(0, 3)]).toEqual([areas[0], areas[0], areas[2]]);
  expect(model.parameter('a.centre')).toEqual(centres);
  expect(model.status.data.slice(0, 3)).toEqual(['fitted', 'pending', 'fitted']);
});

it("lets a twin follow each pixel's own value", async () => {
  const model = driftingModel().set('floor.offset', { twin: 'a.A / 50' });
  await model.multifit(POISSON);
  const area = model.parameter('a.A').data[7];
  expect(model.fetch(7).component('floor').parameters.offset.value).toBeCloseTo(area / 50, 9);
  model.set('a.A', { value: 5 });
  expect(model.parameter('floor.offset').data[7]).toBeNaN();
});

it('switches a component per pixel', async () => {
  const model = driftingModel().setActive('a', false, [1]);
  await model.multifit(POISSON);
  expect([...model.dof.data.slice(0, 2)]).toEqual([CHANNELS - 4, CHANNELS - 1]);
  expect(model.parameter('a.A').data[1]).toBeNaN();
  expect(model.fetch(1).component('a').active).toBe(false);
  expect(model.asDataset({ components: ['a'] }).data[CHANNELS + 30]).toBe(0);
});

it('keeps values through renaming and adding, but no errors', async () => {
  const model = await fitted();
  const areas = model.parameter('a.A');
  model.change('a', { name: 'b' }).add({ type: 'Lorentzian' }, 0);
  expect(model.parameter('b.A')).toEqual(areas);
  expect(model.parameter('b.A', 'std').data.every(Number.isNaN)).toBe(true);
  expect(new Set(model.status.data)).toEqual(new Set(['pending']));
});

it('gives the model and its parts as datasets', async () => {
  const model = driftingModel().setRanges([[10, 100]]);
  expect(model.asDataset().data.every(Number.isNaN)).toBe(true);
  await model.multifit(POISSON);
  const { total, components } = model.fetch(6).evaluate();
  const at = 6 * CHANNELS;
  expect(model.asDataset().data[at + 33]).toBeCloseTo(total[33], 9);
  expect(model.asDataset({ components: ['a'] }).data[at + 33]).toBeCloseTo(
    components[0].values[33],
    9,
  );
  expect(model.asDataset().data[at]).toBeNaN();
  expect(model.asDataset({ extrapolate: true }).data[at]).toBeCloseTo(total[0], 9);
});

it('sums a region, with its variance', () => {
  const map = {
    x: [0, 1],
    rows: 1,
    columns: 3,
    data: Float32Array.of(1, 2, 3, NaN, 5, 6),
    variance: 2,
  };
  expect(sumSignal(map, [1, 1, 0])).toMatchObject({
    data: Float64Array.of(4, 2),
    variance: Float64Array.of(4, 2),
  });
});

it('refuses bad input, and edits during a run', async () => {
  const model = driftingModel();
  expect(() => model.fetch(20)).toThrow(/no pixel 20/);
  expect(() => model.parameter('a.B')).toThrow(/no parameter "a.B"/);
  expect(() => model.setActive('c', true)).toThrow(/no component "c"/);
  await expect(model.multifit({ mask: [1] })).rejects.toThrow(/mask has 1 pixels/);
  const running = model.multifit();
  expect(() => model.remove('a')).toThrow(/is running/);
  expect((await running).fitted).toBe(20);
});
