import { expect, test } from 'vitest';
import { sumSpectrum } from '../../electron/worker/spectrum.ts';

const MAP = { name: '', signal: 'spectrum', unit: '', metadata: {} } as const;
const axis = (size: number) => ({ size, offset: 10, scale: 0.5, unit: 'eV' });

test('the sum of a map outgrows the type of its samples', () => {
  const sum = sumSpectrum({
    ...MAP,
    data: Uint8Array.of(200, 1, 200, 2),
    axes: [axis(2), axis(2)],
  });
  expect(sum).toEqual({ x: [10, 10.5], y: [400, 3], unit: 'eV' });
});

test('missing values are left out, and an uneven axis keeps its positions', () => {
  const axes = [axis(2), { ...axis(2), values: [1, 7] }];
  const sum = sumSpectrum({ ...MAP, data: Float32Array.of(NaN, NaN, 5, NaN), axes });
  expect(sum).toMatchObject({ x: [1, 7], y: [5, NaN] });
});
