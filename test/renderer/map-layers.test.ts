import { expect, test } from 'vitest';
import { createMaps, STATUS } from '../../core/fitting/maps/parameter-maps.ts';
import { completeModel } from '../../core/fitting/resolve.ts';
import { firstFreeLayer, layersOf } from '../../renderer/fitting/maps/layers.ts';

const components = [
  { type: 'Offset', name: 'floor' },
  { type: 'Gaussian', name: 'unused', active: false },
  { type: 'Gaussian', name: 'peak', parameters: { A: { value: 1, free: false } } },
  { type: 'Expression', name: 'own', options: { expression: 'tau * x' } },
];
const model = completeModel({ components }, { x: Float64Array.of(0, 1, 2) });

test('a map shows no value where the fit failed or the component is off', () => {
  const maps = createMaps(model, { rows: 1, columns: 3 });
  maps.values.fill(7);
  maps.status.set([STATUS.fitted, STATUS.fitted, STATUS['poor-fit']]);
  maps.active[components.length + 2] = 0;
  const layers = layersOf({ model, maps });
  expect([0, 1, 2].map(layers['value peak.centre'].at)).toEqual([7, NaN, NaN]);
  expect(layers).not.toHaveProperty(['value unused.centre']);
});

test('only known positions and widths take the axis’s unit, and χ² says if it is unweighted', () => {
  const maps = createMaps(model, { rows: 1, columns: 1 });
  const layers = layersOf({ model, maps }, { axisUnit: 'eV' });
  const keys = ['value peak.centre', 'error peak.sigma', 'value peak.A', 'value own.tau'];
  expect(keys.map((key) => layers[key].unit)).toEqual(['eV', 'eV', '', '']);
  expect(layers.reduced.title).toBe('Reduced χ², unweighted');
  expect(layersOf({ model, maps }, { weighted: true }).reduced.title).toBe('Reduced χ²');
});

test('the first map to show is of a peak’s free parameter', () => {
  expect(firstFreeLayer(model)).toBe('value peak.centre');
});
