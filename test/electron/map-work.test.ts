import { expect, test } from 'vitest';
import { changeComponent, changeParameters } from '../../core/fitting/edits.ts';
import { evaluateModel } from '../../core/fitting/evaluate.ts';
import { multifit } from '../../core/fitting/maps/multifit.ts';
import { createMaps, modelAt, STATUS } from '../../core/fitting/maps/parameter-maps.ts';
import { completeModel } from '../../core/fitting/resolve.ts';
import { datasetAt, weightsAt } from '../../electron/worker/places.ts';
import { scaleModel } from '../../core/fitting/scale-model.ts';
import { editPixel } from '../../renderer/fitting/maps/work.ts';

const axes = { x: Float64Array.from({ length: 60 }, (_, i) => i) };
const peak = (sigma) =>
  completeModel(
    { components: [{ type: 'Gaussian', name: 'p', parameters: { A: 100, centre: 30, sigma } }] },
    axes,
  );
const sigmas = ({ model, maps }) =>
  [0, 1, 2].map((n) => +modelAt(model, maps, n).components[0].parameters.sigma.value.toFixed(4));
const sigma = (changes) => (model) => changeParameters(model, axes, { names: ['sigma'] }, changes);

function edit(work, pixel, change) {
  const shown = modelAt(work.model, work.maps, pixel);
  return editPixel(work, pixel, shown, change(shown), axes);
}

async function fitted() {
  const data = Float64Array.from([3, 4, 5].flatMap((s) => [...evaluateModel(peak(s), axes).total]));
  const [model, map] = [peak(4.5), { ...axes, rows: 1, columns: 3, data }];
  const maps = createMaps(model, map);
  await multifit({ model, map, options: {} }, maps);
  return { model, maps };
}

test('an edit stays with its pixel, and clears only that result', async () => {
  const before = await fitted();
  const after = edit(before, 1, sigma({ value: 9 }));
  expect(sigmas(after)).toEqual([3, 9, 5]);
  expect([...after.maps.status]).toEqual([STATUS.fitted, STATUS.pending, STATUS.fitted]);
  expect(sigmas(before)).toEqual([3, 4, 5]);
});

test('a lock keeps each pixel’s value and clears all results; a new name keeps both', async () => {
  const before = await fitted();
  const locked = edit(before, 2, sigma({ free: false }));
  expect(sigmas(locked)).toEqual([3, 4, 5]);
  expect(locked.maps.stds.every(Number.isNaN)).toBe(true);
  const renamed = edit(before, 2, (model) => changeComponent(model, axes, 'p', { name: 'q' }));
  expect(sigmas(renamed)).toEqual([3, 4, 5]);
  expect(renamed.maps).toMatchObject({ components: ['q'], status: before.maps.status });
});

test('before a run, a value also serves the pixels that have none', () => {
  const start = { model: peak(4), maps: createMaps(peak(4), { rows: 1, columns: 3 }) };
  expect(sigmas(edit(edit(start, 0, sigma({ value: 2 })), 1, sigma({ value: 7 })))).toEqual([
    2, 7, 7,
  ]);
});

test('a sum adds up data and variances, and scales only the linear parameters', () => {
  const axis = { size: 2, offset: 0, scale: 1, unit: '' };
  const data = Float64Array.of(1, 2, 3, 4, 5, 6, 7, NaN);
  const dataset = {
    name: '',
    unit: '',
    metadata: {},
    signal: 'spectrum' as const,
    axes: [axis, axis, axis],
    data,
  };
  const place = { region: [1, 1, 0, 1] as [number, number, number, number] };
  expect([...datasetAt(dataset, place).data]).toEqual([10, 4]);
  expect(
    weightsAt({ options: { variance: 3 }, variances: Float64Array.of(1, 5) }, dataset, place),
  ).toEqual({ options: { variance: 6 }, variances: Float64Array.of(2, 5) });
  expect(scaleModel(peak(4), axes, 3).components[0].parameters).toMatchObject({
    A: { value: 300 },
    sigma: { value: 4 },
  });
});
