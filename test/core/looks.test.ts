import fc from 'fast-check';
import { expect, test } from 'vitest';
import { displayScale, formatQuantity, parseLength } from '../../core/data/units.ts';
import { terraceOutlines } from '../../core/figures/outlines.ts';
import { derivative, illumination } from '../../core/figures/relief.ts';

const raster = (width, height, value) => ({
  width,
  height,
  data: Float64Array.from({ length: width * height }, (_, n) =>
    value(n % width, Math.floor(n / width)),
  ),
});

test('a plane has its slope everywhere, also at the border and beside a missing pixel', () => {
  const plane = raster(6, 5, (x, y) => (x === 2 && y === 2 ? NaN : 3 * x + 4 * y));
  expect(new Set(derivative(plane, 'x', 2).data)).toEqual(new Set([1.5, NaN]));
  expect(new Set(derivative(plane, 'y').data)).toEqual(new Set([-4, NaN]));
  expect(derivative(plane, 'x').data.filter(Number.isNaN)).toHaveLength(1);
});

test('an island is lit on its upper left and dark on its lower right, whatever the tilt', () => {
  const island = (x, y) => Number(Math.max(Math.abs(x - 20), Math.abs(y - 20)) < 5);
  const light = illumination(raster(40, 40, (x, y) => island(x, y) + 3 * x - y));
  const at = (x, y) => Math.sign(light[40 * y + x]);
  expect([at(16, 20), at(20, 16), at(24, 20), at(20, 24), at(5, 5)]).toEqual([1, 1, -1, -1, 0]);
});

test('a straight step is one line, an island one loop, and a speck none', () => {
  expect(terraceOutlines(raster(9, 7, (x) => (x < 4 ? 1 : 2)))).toEqual([
    [
      { x: 4, y: 0 },
      { x: 4, y: 7 },
    ],
  ]);
  const spots = raster(30, 30, (x, y) => Number(Math.hypot(x - 12, y - 12) < 8 || x * y === 625));
  const [loop, ...others] = terraceOutlines(spots);
  expect(others).toEqual([]);
  expect(loop.at(-1)).toEqual(loop[0]);
  for (const { x, y } of loop)
    expect(Math.abs(Math.hypot(x - 12.5, y - 12.5) - 8)).toBeLessThan(0.9);
});

test('every point of an outline lies between two labels', () => {
  const blocks = fc.array(fc.integer({ min: 0, max: 2 }), { minLength: 16, maxLength: 16 });
  fc.assert(
    fc.property(blocks, (labels) => {
      const label = (x, y) =>
        labels[
          4 * ((Math.max(0, Math.min(19, y)) / 5) | 0) + ((Math.max(0, Math.min(19, x)) / 5) | 0)
        ];
      const lines = terraceOutlines(raster(20, 20, label));
      expect(lines.length > 0).toBe(new Set(labels).size > 1);
      for (const { x, y } of lines.flat()) {
        const around = [-0.25, 0.25].flatMap((u) => [-0.25, 0.25].map((v) => label(x + u, y + v)));
        expect(new Set(around).size).toBeGreaterThan(1);
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('currents, voltages and ratios take their usual prefixes, and can be typed back', () => {
  expect(formatQuantity(2.031e-9, 'A')).toBe('2.031 nA');
  expect(formatQuantity(-0.05, 'V')).toBe('-50 mV');
  expect(formatQuantity(0, 'V')).toBe('0 V');
  expect(formatQuantity(3e-7, 'm/s')).toBe('300 nm/s');
  expect(displayScale(1e-9, 'counts')).toEqual({ factor: 1, unit: 'counts' });
  expect(parseLength('2.5nA', 'A')).toBe(2.5e-9);
});
