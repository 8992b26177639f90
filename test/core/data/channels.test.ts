import { expect, it } from 'vitest';
import { findChannel, summariseChannel } from '../../../core/data/channels.ts';
import type { Dataset } from '../../../core/data/dataset.ts';
import { heightMap } from '../../../core/data/height-map.ts';

const stack: Dataset = {
  name: 'Z',
  data: Float32Array.of(NaN, 2, 3, 4, 5, 6, 7, 8),
  axes: [1, 3e-9, 2e-9].map((scale, i) => ({ size: 2, offset: 0, scale, unit: i ? 'm' : '' })),
  signal: 'image',
  unit: 'm',
  metadata: {},
};

it('summarises a channel around its missing values', () => {
  expect(summariseChannel(stack)).toMatchObject({
    shape: [2, 2, 2],
    pixelSize: [2e-9, 3e-9],
    min: 2,
    max: 8,
    mean: 5,
    corners: [NaN, 2, 7, 8],
    missing: 1,
  });
});

it('picks a frame, or says which there are', () => {
  expect([...heightMap(stack, 1).data]).toEqual([5, 6, 7, 8]);
  expect(() => heightMap(stack, 2)).toThrow('frames 0 to 1');
});

it('finds a channel by name or index, or lists them', () => {
  const channels = [stack, { ...stack, name: 'Current' }];
  const file = { format: '', channels, defaultChannel: 1, warnings: [] };
  expect([undefined, 'z', 'Current', '0'].map((name) => findChannel(file, name))).toEqual([
    1, 0, 1, 0,
  ]);
  expect(() => findChannel(file, '2')).toThrow('0 "Z", 1 "Current"');
});
