import { expect, it } from 'vitest';
import { Random } from '../../core/numerics/random.ts';
import { level, type LevelSettings } from '../../core/terraces/index.ts';

const TREAD = 24;

/** Steps of 1 across the scan lines. */
function staircase(terraces: number, height = 8, tread = TREAD) {
  const width = terraces * tread;
  const random = new Random(1);
  const labels = Uint16Array.from({ length: width * height }, (_, n) => 1 + (n % width) / tread);
  const data = Float64Array.from(labels, (label) => label + 0.02 * random.normal());
  return { image: { width, height, data }, labels: { width, height, data: labels } };
}

it('measures 256 terraces, from labels and hands-free', () => {
  const { image, labels } = staircase(256);
  for (const input of [{ image, labels }, { image }]) {
    const { report } = level(input);
    expect(report.terraces).toHaveLength(256);
    expect(report.unitStep?.value).toBeCloseTo(1, 2);
  }
});

it('refuses a 257th terrace, rather than leave it out', () => {
  const { image, labels } = staircase(257);
  expect(() => level({ image })).toThrow(/257 terraces; the limit is 256/);
  expect(() => level({ image, labels })).toThrow(/holds 257/);
});

it.each<[LevelSettings, RegExp]>([
  [{ terraces: 257 }, /terraces must be .* to 256, not 257/],
  [{ seeds: Array.from({ length: 257 }, () => ({ x: 0, y: 0 })) }, /seeds must be .* not 257/],
])('refuses 257 terraces in the settings: %#', (settings, cause) => {
  expect(() => level({ image: staircase(2).image, settings })).toThrow(cause);
});

it.each([
  [1, 1, /at least 2 × 2/],
  [1, 500, /at least 2 × 2/],
  [2, 2, /too small/],
  [16_385, 2, /limits are/],
])('refuses a scan of %i × %i', (width, height, cause) => {
  expect(() => level({ image: staircase(1, height, width).image })).toThrow(cause);
});
