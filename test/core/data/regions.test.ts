import { expect, it } from 'vitest';
import { regionMask, type Region } from '../../../core/data/regions.ts';

const size = { width: 4, height: 3 };
const polygon = (mode: Region['mode'], ...corners: number[][]) => ({
  mode,
  points: corners.map(([x, y]) => ({ x, y })),
});
const box = (mode: Region['mode'], x0: number, y0: number, x1: number, y1: number) =>
  polygon(mode, [x0, y0], [x1, y0], [x1, y1], [x0, y1]);
const drawn = (...args: Parameters<typeof regionMask>) =>
  regionMask(...args)
    ?.data.join('')
    .match(/.{4}/g)
    ?.join(' ');

it('has no mask when nothing limits the fit', () => expect(drawn(size, [])).toBeUndefined());

it('takes the pixels whose centres are inside', () => {
  expect(drawn(size, [polygon('include', [0, 0], [3.2, 0], [0, 3.2])])).toBe('1110 1100 1000');
});

it('clips to the picture', () => {
  expect(drawn(size, [box('exclude', 2, 1, 99, 2), box('exclude', -9, -9, 1, 1)])).toBe(
    '0111 1100 1111',
  );
});

it('lets exclusion win in any order', () => {
  expect(drawn(size, [box('exclude', 1, 0, 2, 3), box('include', 0, 0, 3, 2)])).toBe(
    '1010 1010 0000',
  );
});

it('narrows a mask, in which NaN is left out too', () => {
  const data = Float32Array.of(0, NaN, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1);
  expect(drawn(size, [box('include', 0, 0, 4, 2)], { ...size, data })).toBe('0011 1111 0000');
});

it('refuses a mask of another size', () => {
  const base = { width: 3, height: 4, data: new Uint8Array(12) };
  expect(() => regionMask(size, [], base)).toThrow(
    'the mask is 3 × 4 pixels, but the image is 4 × 3',
  );
});
