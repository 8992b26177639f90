import { expect, test } from 'vitest';
import { buildEdsModel } from '../../core/fitting/eds/analysis.ts';
import { removeLines } from '../../core/fitting/eds/build.ts';
import type { Range } from '../../core/fitting/types.ts';
import { datasetAt, weightsAt } from '../../electron/worker/places.ts';
import { updateLines } from '../../renderer/fitting/elements/eds.ts';
import { overlayPicture, tintOf } from '../../renderer/fitting/elements/overlay.ts';
import { cellOf, neighbour, TABLE } from '../../renderer/fitting/elements/periodic-table.ts';
import { simulateEds } from '../fitting/known-eds.ts';

test('each element has its own cell of the periodic table', () => {
  expect(new Set(TABLE.map((symbol) => JSON.stringify(cellOf(symbol)))).size).toBe(TABLE.length);
  const cells = ['He', 'B', 'Fe', 'La', 'Lu', 'Hf', 'U'].map((symbol) =>
    Object.values(cellOf(symbol)),
  );
  expect(cells).toEqual([
    [1, 18],
    [2, 13],
    [4, 8],
    [9, 3],
    [9, 17],
    [6, 4],
    [10, 6],
  ]);
  expect([neighbour('Fe', 'ArrowDown'), neighbour('H', 'ArrowUp')]).toEqual(['Ru', 'H']);
});

test('lines follow the range and the beam as on the command line, and a removed one stays out', () => {
  const spectrum = simulateEds({});
  const analysis = { kind: 'eds' as const, elements: ['Ti', 'Fe', 'Cu'] };
  const whole = { analysis, model: removeLines(buildEdsModel(spectrum, analysis), ['Fe_Kb']) };
  const ranges: Range[] = [[5.5, 9.9]];
  const narrow = updateLines(spectrum, whole, { analysis, model: { ...whole.model, ranges } });
  const expected = buildEdsModel(spectrum, { ...analysis, elements: ['Fe', 'Cu'] }, ranges);
  expect(narrow.model).toEqual(removeLines(expected, ['Fe_Kb']));

  const { model } = updateLines(spectrum, narrow, {
    analysis: { ...analysis, beamEnergy: 8 },
    model: { ...narrow.model, ranges: undefined },
  });
  expect(model.components.map(({ name }) => name)).toEqual([
    'background',
    'Ti_Ka',
    'Ti_Kb',
    'Fe_Ka',
  ]);
});

test('a pure pixel has its legend’s colour, an empty one is black and an unfitted one clear', () => {
  const tints = [
    tintOf('a', '#e69f00', Float32Array.of(8, 0, 0, NaN)),
    tintOf('b', '#56b4e9', Float32Array.of(0, 500, 0, NaN)),
  ];
  expect([...overlayPicture(tints, { rows: 1, columns: 4 }).rgba!]).toEqual(
    [
      [230, 159, 0, 255],
      [86, 180, 233, 255],
      [0, 0, 0, 255],
      [0, 0, 0, 0],
    ].flat(),
  );
});

test('a sum leaves out skipped pixels, adds their variances, and for EELS fills a gap', () => {
  const axes = [3, 2].map((size) => ({ size, offset: 0, scale: 1, unit: '' }));
  const map = { ...simulateEds({}), axes, data: Float64Array.of(1, 4, 100, 100, 2, NaN) };
  const place = { region: [0, 2, 0, 0] as [number, number, number, number], skip: [1] };
  expect([...datasetAt(map, place).data]).toEqual([3, 4]);
  expect([...datasetAt(map, place, 'eels').data]).toEqual([3, 8]);
  const { variances } = weightsAt({ options: {}, variances: Float64Array.of(5, 7) }, map, place);
  expect([...variances!]).toEqual([10, 7]);
});
