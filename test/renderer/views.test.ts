import fc from 'fast-check';
import { expect, test } from 'vitest';
import { paint } from '../../core/figures/colours.ts';
import { readout } from '../../renderer/views/readout.ts';
import { roundTicks, scaleBar } from '../../renderer/views/scale.ts';
import { toImage, toScreen, transformOf, WHOLE, zoomAbout } from '../../renderer/views/viewport.ts';

const image = { width: 200, height: 100 };
const screen = { width: 420, height: 420 };

test('pixels twice as tall as wide fill a square', () => {
  const transform = transformOf(WHOLE, image, screen, 2);
  expect(toScreen(transform, { x: 200, y: 100 })).toEqual({ x: 410, y: 410 });
  expect(toImage(transform, { x: 10, y: 210 })).toEqual({ x: 0, y: 50 });
});

test('the point under the cursor stays there while zooming in', () => {
  const fraction = fc.double({ min: 0, max: 1, noNaN: true });
  const property = fc.property(
    fraction,
    fraction,
    fc.integer({ min: 2, max: 1000 }),
    (x, y, factor) => {
      const place = (view) =>
        toScreen(transformOf(view, image, screen), { x: 200 * x, y: 100 * y });
      const [before, after] = [place(WHOLE), place(zoomAbout(WHOLE, factor, { x, y }))];
      expect(Math.hypot(after.x - before.x, after.y - before.y)).toBeLessThan(1e-6);
    },
  );
  fc.assert(property, { seed: 1 });
});

test('the scale bar is as long as it says', () => {
  expect(scaleBar(2, 0.5e-9)).toEqual({ width: expect.closeTo(80), label: '20 nm' });
  expect(scaleBar(2)).toEqual({ width: 100, label: '50 px' });
});

test('ticks are round and inside the range', () => {
  expect(roundTicks(-3, 13)).toEqual([0, 5, 10]);
  expect(roundTicks(1, 1)).toEqual([]);
});

test('heights clip to the range, and missing ones are transparent', () => {
  const picture = {
    width: 3,
    height: 1,
    stride: 1,
    values: Float32Array.of(-5, 9, NaN),
    range: [0, 1],
  };
  expect([...paint(picture, 'grey')]).toEqual([0, 0, 0, 255, 255, 255, 255, 255, 0, 0, 0, 0]);
});

test('the readout of a thinned picture names the pixel that its value is from', () => {
  const picture = {
    width: 2,
    height: 1,
    stride: 3,
    values: Float32Array.of(0, 2e-10),
    range: [0, 2e-10],
  };
  expect(readout(picture, { x: 5.2, y: 1 }, { unit: 'm' }, String)).toBe('x 3   y 0   z 200 pm');
  expect(readout(picture, { x: 5.2, y: 1 }, { unit: 'A', pixelSize: [4e-10, 2e-10] }, String)).toBe(
    'x 3   y 0   (1.2, 0.0 nm)   z 200 pA',
  );
});

test('the readout resolves small steps far from zero', () => {
  const picture = { width: 1, height: 1, stride: 1, values: [-87.29314], range: [-88.6, -87.2] };
  expect(readout(picture, { x: 0, y: 0 }, { unit: '' }, String)).toContain('z -87.293');
});
