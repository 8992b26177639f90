import fc from 'fast-check';
import { expect, it } from 'vitest';
import { heightStatistics } from '../../core/numerics/height-statistics.ts';
import { Random } from '../../core/numerics/random.ts';
import { sum } from '../../core/numerics/statistics.ts';
import { heightsWithin } from '../../core/processing/heights-within.ts';
import { lineProfile, profileReading } from '../../core/processing/profile.ts';
import { patchTable, roughnessTable } from '../../core/results/surface-facts.ts';
import { level, measureSurface, terraceMaps } from '../../core/terraces/index.ts';
import { heightHistogram } from '../../core/terraces/plots.ts';
import { surfaceOfMaps } from '../../core/terraces/surface/measure-surface.ts';
import { picture, rise } from '../terraces/picture.ts';

const ramp = lineProfile(
  picture(11, 3, (x) => -2e-9 * x),
  { x: 0, y: 1 },
  { x: 10, y: 1 },
  { pixelSize: [2e-9, 5e-9] },
);
const METRES = { unit: 'm', distanceUnit: 'm' };

it('reads the nearest points of a profile, whichever cursor comes first', () => {
  for (const cursors of [
    [4.9e-9, 15.2e-9],
    [15.2e-9, 4.9e-9],
  ] as [number, number][]) {
    expect(profileReading(ramp, cursors, METRES)).toMatchObject({
      dx: expect.closeTo(12e-9, 18),
      dz: expect.closeTo(-12e-9, 18),
      angle: expect.closeTo(-45, 9),
    });
  }
  expect(profileReading(ramp, [0, 2e-8], { unit: 'nm', distanceUnit: 'um' }).angle).toBeCloseTo(
    -0.0573,
    4,
  );
});

it('gives no angle unless both axes are lengths and the cursors are apart', () => {
  for (const units of [{ unit: 'A', distanceUnit: 'm' }, { unit: 'm', distanceUnit: 'px' }, {}])
    expect(profileReading(ramp, [0, 2e-8], units).angle).toBeNull();
  expect(profileReading(ramp, [1e-8, 1e-8], METRES)).toMatchObject({ dx: 0, dz: 0, angle: null });
  expect(profileReading({ distance: [0, 1], height: [NaN, 1] }, [0, 1], METRES)).toMatchObject({
    dz: NaN,
    angle: null,
  });
});

it.each([-2e-9, 3e-8, NaN])('refuses a cursor at %d', (at) => {
  expect(() => profileReading(ramp, [0, at])).toThrow('off the profile');
});

it('takes the pixels of a region that the mask leaves, from any two corners', () => {
  const image = picture(9, 7, (x, y) => 10 * y + x);
  const mask = picture(9, 7, (x, y) => (x + y) % 3);
  const corner = fc.record({
    x: fc.integer({ min: -3, max: 12 }),
    y: fc.integer({ min: -3, max: 12 }),
  });
  fc.assert(
    fc.property(corner, corner, (a, b) => {
      const expected = [...image.data].filter((value, n) => {
        const [x, y] = [(value % 10) + 0.5, Math.floor(value / 10) + 0.5];
        return mask.data[n] && x < a.x !== x < b.x && y < a.y !== y < b.y;
      });
      expect(Array.from(heightsWithin(image, mask, [a, b]))).toEqual(expected);
    }),
    { seed: 1 },
  );
});

it('makes a histogram without a fit, of a small region, a flat one and an empty one', () => {
  const image = picture(300, 300, (x, y) => x + y / 10);
  const heights = heightsWithin(image, undefined, [
    { x: 100, y: 0 },
    { x: 104, y: 10 },
  ]);
  expect(heightStatistics(heights).mean).toBeCloseTo(101.95, 9);
  const { centres, density, components } = heightHistogram(heights);
  const binWidth = centres[1] - centres[0];
  expect(sum(density) * binWidth).toBeCloseTo(1, 9);
  expect(sum(density.map((each, bin) => each * centres[bin])) * binWidth).toBeCloseTo(101.95, 1);
  expect(components).toEqual([]);
  expect(heightHistogram([5, 5]).density.filter(Boolean)).toHaveLength(1);
  expect(heightHistogram([NaN]).centres).toEqual([]);
});

it('measures the same surface from maps of any threshold, and lists its parts', () => {
  const random = new Random(2);
  const image = picture(
    64,
    64,
    (x, y) => rise(10 - Math.hypot(x - 30, y - 30)) + 0.03 * random.normal(),
  );
  const roi = picture(64, 64, (x) => Number(x < 60));
  const labels = { ...image, data: image.data.map((z) => (z > 0.5 ? 2 : 1)) };
  const result = level({ image, labels, roi, settings: { approach: 'mixture', degree: 1 } });
  const options = { roi, pixelSize: [2, 3] as [number, number] };
  const surface = measureSurface(image, result, options);
  expect(
    surfaceOfMaps(terraceMaps(image, result, { roi, threshold: 0.99 }), result, options),
  ).toEqual(surface);
  const [pixels] = surface.islands.pixels;
  const { data } = terraceMaps(image, result, { roi, threshold: 0 }).labels;
  expect(pixels).toBe(data.filter((label) => label === 2).length);
  expect(patchTable(surface).rows).toEqual([['island', 1, pixels, 6 * pixels, 'm^2']]);
  expect(roughnessTable(surface, 'm').rows[0]).toEqual([
    1,
    expect.closeTo(0.03, 2),
    expect.closeTo(0.024, 2),
    'm',
  ]);
});
