import { expect, test } from 'vitest';
import { robustRange } from '../../core/figures/contrast.ts';
import { measureJobs } from '../../electron/worker/measure.ts';
import { toPicture } from '../../core/figures/picture.ts';

const profile = ({ line: [from, to], ...subject }) =>
  measureJobs.profiles({ ...subject, lines: [{ from, to, width: 1 }] })[0];

const ramp = (width, height) => ({
  width,
  height,
  data: Float32Array.from({ length: width * height }, (_, n) => n),
});

test('contrast ignores spikes and missing values', () => {
  const { data } = ramp(100, 10);
  data.set([1e9, NaN, -Infinity], 500);
  const [low, high] = robustRange(data);
  expect([low, high]).toEqual([4, 996]);
  expect(robustRange([-1, 3], true)).toEqual([-3, 3]);
  expect(robustRange([NaN])).toEqual([0, 0]);
});

test('a wide image is thinned to whole pixels of the original', () => {
  const heights = ramp(4097, 4);
  const { width, height, stride, values } = toPicture(heights, { heights });
  expect([width, height, stride]).toEqual([1366, 2, 3]);
  expect(values![1366 + 1365]).toBe(3 * 4097 + 4095);
});

test('a profile has true distances on pixels that are not square', () => {
  const line = [
    { x: 0.5, y: 0.5 },
    { x: 3.5, y: 3.5 },
  ];
  const { distance, height } = profile({ image: ramp(4, 4), layer: 'raw', line, spacing: [3, 4] });
  expect(height).toEqual([0, 5, 10, 15]);
  expect(distance.at(-1)).toBe(15);
});

test('a profile that ends on the border stays in its row', () => {
  const { height } = profile({
    image: ramp(2, 2),
    layer: 'raw',
    line: [
      { x: 0, y: 0 },
      { x: 2, y: 0 },
    ],
  });
  expect(height).toEqual([0, 1, 1]);
});
