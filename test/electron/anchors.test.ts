import { expect, test } from 'vitest';
import { innermostPixels } from '../../electron/worker/anchors.ts';

test('a ring is named by a pixel on it, not by its centre', () => {
  const data = new Uint16Array(81).map((_, n) => {
    const reach = Math.max(Math.abs((n % 9) - 4), Math.abs(Math.floor(n / 9) - 4));
    return reach > 1 ? 1 : 2;
  });
  expect(innermostPixels({ width: 9, height: 9, data })).toEqual([
    { x: 1, y: 1 },
    { x: 4, y: 4 },
  ]);
});
