import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SCAN_ORDERS } from '../../core/data/scan-order.ts';
import { Random } from '../../core/numerics/random.ts';
import {
  heightStatistics,
  InputError,
  lineProfile,
  parseStep,
  processScan,
  type Scan,
} from '../../core/processing/index.ts';
import { timeOf } from '../../core/terraces/hands-free/rasters.ts';
import { geometry } from '../../core/terraces/solver/geometry.ts';
import { picture } from '../terraces/picture.ts';

const run = (scan: Scan, ...steps: string[]) => processScan(scan, steps.map(parseStep));
const largest = ({ image }: Scan, truth: (x: number, y: number) => number = () => 0) =>
  Math.max(
    ...Array.from(image.data, (z, n) =>
      Math.abs(z - truth(n % image.width, Math.floor(n / image.width))),
    ).filter(Number.isFinite),
  );

it('gives the height parameters of a known distribution', () => {
  const { sq, sa, ssk, sku, range, pixels } = heightStatistics(
    [0, 0, 0, 4, NaN, 99],
    [1, 1, 1, 1, 1, 0],
  );
  expect([pixels, sa, range]).toEqual([4, 1.5, 4]);
  expect([sq ** 2, ssk, sku]).toEqual(
    [3, 2 / Math.sqrt(3), 7 / 3].map((value) => expect.closeTo(value, 12)),
  );
});

it('a polynomial takes away any surface of its degree, around gaps', () => {
  const property = fc.property(fc.nat(), fc.integer({ min: 1, max: 5 }), (seed, degree) => {
    const random = new Random(seed);
    const [a, b, c] = [random.normal(), random.normal(), random.normal()];
    const image = picture(31, 20, (x, y) =>
      random.uniform() < 0.2 ? NaN : 1e-9 * (c + ((a * x) / 30 + (b * y) / 20) ** degree),
    );
    expect(largest(run({ image }, `polynomial:${degree}`))).toBeLessThan(1e-15);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

describe('a mask', () => {
  const island = (x: number, y: number) => 5 * Number(x > 8 && y > 3 && y < 12);
  const mask = picture(30, 20, (x, y) => Number(!island(x, y)));
  it.each([
    ['plane', (x: number, y: number) => 0.3 * x - y],
    ['rows:median', (_: number, y: number) => Math.sin(y * y)],
    ['rows:differences', (_: number, y: number) => Math.sin(y * y)],
    ['rows:polynomial:2', (x: number, y: number) => Math.sin(y) * x * x],
  ])('keeps an island from steering %s', (step, background) => {
    const image = picture(30, 20, (x, y) => island(x, y) + background(x, y));
    expect(largest(run({ image, mask }, step), island)).toBeLessThan(1e-6);
    expect(largest(run({ image }, step), island)).toBeGreaterThan(1);
  });
});

it('three points come to lie at zero', () => {
  const image = picture(30, 20, (x, y) => 2 + x - 3 * y + 7 * Number(x > 20));
  expect(largest(run({ image }, 'points:0,0,15,2,3,19'), (x) => 7 * Number(x > 20))).toBeLessThan(
    1e-9,
  );
});

it('removes a scar, a spike and a wave, and leaves the step', () => {
  const random = new Random(1);
  const step = (x: number) => Number(x > 40);
  const scarred = picture(
    96,
    64,
    (x, y) => step(x) + 2 * Number(y === 9 && x > 50 && x < 80) + 0.01 * random.normal(),
  );
  expect(largest(run({ image: scarred }, 'scars'), step)).toBeLessThan(0.06);
  const spiked = picture(96, 64, (x, y) => step(x) + 9 * Number(x === 5 && y === 5));
  expect(largest(run({ image: spiked }, 'median:1'), step)).toBe(0);
  const wavy = picture(
    96,
    64,
    (x, y) => 3 + Math.cos(2 * Math.PI * ((20 * x) / 96 - (7 * y) / 64) + 1),
  );
  expect(heightStatistics(run({ image: wavy }, 'notch:20,7,1').image.data).sq).toBeLessThan(0.02);
  expect(heightStatistics(run({ image: wavy }, 'notch:20,-7,1').image.data).sq).toBeGreaterThan(
    0.69,
  );
});

it('a Gaussian filter keeps small heights on a large offset', () => {
  const image = picture(21, 21, (x, y) => 1e-3 + 1e-12 * Number(x === 10 && y === 10));
  const peak = run({ image }, 'gaussian:2').image.data[220] - 1e-3;
  expect((peak / 1e-12) * 8 * Math.PI).toBeCloseTo(1, 1);
});

it.each(SCAN_ORDERS)('flips and turns carry the scan order %s with them', (scan) => {
  const timesOf = ({ image, scan: order = scan }: Scan) =>
    picture(image.width, image.height, (x, y) => timeOf(geometry(image, order), { x, y }));
  const image = timesOf({ image: picture(4, 3, () => 0) });
  for (const step of ['flip:x', 'flip:y', 'turn:90', 'turn:-90', 'turn:180']) {
    const moved = run({ image, scan }, step);
    expect(moved.image).toEqual(timesOf(moved));
  }
});

it('turns clockwise, crops the mask too, and skips what is off', () => {
  const image = picture(3, 2, (x, y) => 3 * y + x);
  expect(run({ image, pixelSize: [1, 2] }, 'turn:90')).toMatchObject({
    image: { width: 2, data: Float64Array.of(3, 0, 4, 1, 5, 2) },
    pixelSize: [2, 1],
  });
  expect(run({ image, mask: image }, 'crop:1,1,2,1').mask?.data).toEqual(Float64Array.of(4, 5));
  expect(processScan({ image }, [{ kind: 'plane', off: true }]).image).toEqual(image);
});

it.each([
  ['crop:20,0,11,5', /step 1 \(crop\): the width .* 1 to 10, not 11/],
  ['points:0,0,1,1,2,2', /on one line/],
  ['turn:45', /multiple of 90/],
  ['rows:mean', /write rows:median or/],
  ['notch:1,0,1', /three radii/],
])('refuses %s', (step, cause) =>
  expect(() => run({ image: picture(30, 20, () => 0) }, step)).toThrow(cause),
);

it('any text is a step or a clear refusal', () => {
  const text = fc.stringMatching(
    /^(plane|rows|crop|turn|median|gaussian|notch|x)(:[-\d.,a]{0,9})?$/,
  );
  const property = fc.property(text, (step) => {
    try {
      expect(run({ image: picture(9, 8, (x, y) => x * y) }, step).image.data).not.toContain(NaN);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 1 });
});

it('a wide profile averages across the line, and refuses a point outside', () => {
  const image = picture(10, 9, (x, y) => x + (y - 4) ** 2);
  const { distance, height } = lineProfile(
    image,
    { x: 0, y: 4 },
    { x: 9, y: 4 },
    { width: 3, pixelSize: [2, 5] },
  );
  expect([distance.at(-1), height[3]]).toEqual([18, expect.closeTo(3 + 2 / 3, 12)]);
  expect(() => lineProfile(image, { x: 0, y: 0 }, { x: 10, y: 0 })).toThrow(/outside/);
});
