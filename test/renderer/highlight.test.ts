import { expect, test } from 'vitest';
import type { Picture } from '../../core/figures/picture.ts';
import { shapeOf, viewOf, widened } from '../../renderer/terraces/highlight.ts';
import { transformOf, visibleBox, WHOLE } from '../../renderer/views/viewport.ts';

const labels = Uint16Array.of(1, 2, 2, 1, 2, 2);
const map: Picture = { width: 3, height: 2, stride: 10, labels, range: [0, 1] };

test('a terrace is outlined along its border only, in pixels of the image', () => {
  expect(shapeOf([], [2], map)).toMatchObject({
    outline: 'M10 0h20M10 20h20M10 0v20M30 0v20',
    bounds: { x: 10, y: 0, width: 20, height: 20 },
  });
  expect(shapeOf([], [3], map)).toBeUndefined();
});

test('an outline stands off a single scan line', () => {
  const line = { x: 0, y: 50, width: 200, height: 1 };
  expect(widened(line, { width: 200, height: 100 })).toEqual({ ...line, y: 49, height: 3 });
});

test('a small place in a corner is enlarged and wholly in view, and a long one is not enlarged', () => {
  const image = { width: 200, height: 100 };
  const screen = { width: 400, height: 200 };
  const view = viewOf({ x: 190, y: 0, width: 10, height: 10 }, image);
  const seen = visibleBox(transformOf(view, image, screen), image, screen)!;
  expect([view.zoom, seen.y, seen.x + seen.width]).toEqual([4, 0, 200]);
  expect(seen.x).toBeLessThan(190);
  expect(viewOf({ x: 0, y: 50, width: 200, height: 1 }, image)).toEqual(WHOLE);
});
