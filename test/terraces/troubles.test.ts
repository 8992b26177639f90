import { describe, expect, it } from 'vitest';
import { Random } from '../../core/numerics/random.ts';
import { mean, median, robustSpread, rootMeanSquare } from '../../core/numerics/statistics.ts';
import { range } from '../../core/numerics/vectors.ts';
import { addRinging, addSecondTip } from '../../core/terraces/simulate/instrument-faults.ts';
import {
  simulateTrouble,
  TROUBLE_KINDS,
  type TroubledScan,
  type TroubleKind,
} from '../../core/terraces/simulate/troubles.ts';

const SIDE = 256;

/** The picture minus its true levels, in unit steps; NaN where there is no truth. */
function residual({ image, truth, unitStep }: TroubledScan): number[] {
  return Array.from(image.data, (value, n) =>
    truth.data[n] > 0 ? value / (unitStep ?? 0.3) - truth.data[n] : NaN,
  );
}

/** Third differences over `gap` pixels along rows, or along columns: they cancel the bow. */
function unevenness(values: number[], gap: number, stride: 1 | typeof SIDE = 1): number[] {
  return values
    .map((value, n) => {
      if (stride === 1 && (n % SIDE) + 3 * gap >= SIDE) return NaN;
      const [b, c, d] = [1, 2, 3].map((k) => values[n + k * gap * stride]);
      return (value - 3 * b + 3 * c - d) / Math.sqrt(20);
    })
    .filter(Number.isFinite);
}

const rows = (values: number[]): number[][] =>
  range(SIDE).map((y) => values.slice(y * SIDE, (y + 1) * SIDE));

it.each(TROUBLE_KINDS)('a %s scan depends on its seed alone, and takes any size', (kind) => {
  const size = { width: 96, height: 64 };
  const scan = simulateTrouble(kind, 1, size);
  expect(simulateTrouble(kind, 1, size)).toEqual(scan);
  expect(simulateTrouble(kind, 2, size).image.data).not.toEqual(scan.image.data);
  expect(scan.image.data).toHaveLength(96 * 64);
  expect(scan.image.data.every(Number.isFinite)).toBe(true);
  expect(scan.unitStep === null).toBe(kind === 'grains' || kind === 'lattice');
});

describe.each([1, 2, 3])('with seed %i', (seed) => {
  const simulate = (kind: TroubleKind): TroubledScan => simulateTrouble(kind, seed);

  it.each([
    ['macrostep', 0.12],
    ['narrow', 0.1],
    ['along', 0.04],
    ['doubletip', 0.04],
    ['covered', 0.04],
  ] as const)('the truth of %s leaves only a bow and noise', (kind, noise) => {
    for (const stride of [1, SIDE] as const)
      expect(rootMeanSquare(unevenness(residual(simulate(kind)), 16, stride))).toBeLessThan(
        1.25 * noise,
      );
  });

  it.each(['tipchange', 'flattened', 'feedback', 'wavy'] as const)(
    'the truth of %s fits along each line',
    (kind) => {
      expect(rootMeanSquare(unevenness(residual(simulate(kind)), 5))).toBeLessThan(0.08);
    },
  );

  it('macrostep has one bunch among single steps', () => {
    const { levels } = simulate('macrostep');
    const rises = levels.slice(1).map((level, k) => level - levels[k]);
    expect(rises.filter((rise) => rise === 1)).toHaveLength(3);
    expect(rises.filter((rise) => rise >= 10 && rise <= 20)).toHaveLength(1);
  });

  it('narrow has terraces of a few pixels', () => {
    expect(simulate('narrow').levels.length).toBeGreaterThan(SIDE / 8);
  });

  it('spiral is a ramp that gains its rise in one anticlockwise turn around the core', () => {
    const scan = simulate('spiral');
    const { x, y, rise } = scan.dislocation ?? { x: NaN, y: NaN, rise: NaN };
    expect(Math.abs(rise)).toBe(scan.unitStep);
    const turns = (n: number): number =>
      Math.atan2(y - Math.floor(n / SIDE), (n % SIDE) - x) / (2 * Math.PI);
    const unwound = residual(scan).map((value, n) => value - Math.sign(rise) * turns(n));
    expect(rootMeanSquare(unevenness(unwound, 16, SIDE))).toBeLessThan(0.05);
  });

  it('along has hardly a line that crosses a step', () => {
    const crossing = rows([...simulate('along').truth.data]).filter(
      (row) => new Set(row.filter(Boolean)).size > 1,
    );
    expect(crossing.length).toBeLessThan(SIDE / 20);
  });

  it.each(['tipchange', 'lattice'] as const)('%s jumps between lines, and has scars', (kind) => {
    const scan = simulate(kind);
    const values = residual(scan);
    const changes = rows(values.map((value, n) => values[n + 2 * SIDE] - value));
    const jumps = changes.map((row) => Math.abs(median(row.filter(Number.isFinite))));
    expect(jumps.filter((jump) => jump > 0.35).length).toBeGreaterThanOrEqual(2);
    const known = scan.truth.data;
    const scarred = known.filter((label, n) => !label && known[n - SIDE] && known[n + SIDE]);
    expect(scarred.length).toBeGreaterThan(300);
  });

  it('feedback overshoots an edge, then settles', () => {
    const line = { width: 80, height: 1 };
    const data = Float32Array.from(range(80), (x) => Number(x >= 10));
    addRinging({ ...line, data }, { ...line, data: new Uint16Array(80) }, new Random(seed));
    expect(Math.max(...data)).toBeGreaterThan(1.15);
    expect(data[79]).toBeCloseTo(1, 2);
  });

  it.each([
    ['feedback', 5, 0.041],
    ['hum', 10, 0.2],
    ['wavy', 40, 0.12],
    ['grains', 10, 0.5],
    ['lattice', 3, 0.07],
  ] as const)('the terraces of %s are uneven over %i pixels', (kind, gap, least) => {
    expect(rootMeanSquare(unevenness(residual(simulate(kind)), gap))).toBeGreaterThan(least);
  });

  it('doubletip draws a false ledge below a step', () => {
    const size = { width: 40, height: 40 };
    const data = Float32Array.from(range(1600), (n) => Number(n % 40 >= 20));
    addSecondTip({ ...size, data }, { ...size, data: new Uint16Array(1600) }, new Random(seed));
    const ledge = data.filter((value) => value >= 0.5 && value <= 0.65);
    expect(ledge.length).toBeGreaterThanOrEqual(3 * size.height);
  });

  it('covered has wide areas between the levels', () => {
    const scan = simulate('covered');
    const values = residual(scan);
    // The bow is extrapolated from two pixels with a truth, above or beside each one without.
    const between = values.filter((value, n) => {
      if (Number.isFinite(value)) return false;
      return [-8, 8, -8 * SIDE, 8 * SIDE].some((gap) => {
        const bow = 2 * values[n + gap] - values[n + 2 * gap];
        const height = scan.image.data[n] / (scan.unitStep ?? NaN) - bow;
        return Math.abs(height - Math.round(height)) > 0.3;
      });
    });
    expect(between.length / values.length).toBeGreaterThan(0.08);
  });

  it('covered gives the height of its islands', () => {
    const { overlayer = NaN, unitStep } = simulate('covered');
    expect(Math.abs(overlayer / (unitStep ?? NaN) - 0.49)).toBeLessThanOrEqual(0.11);
  });

  it('flattened has the same mean and no slope in every row', () => {
    const lines = rows([...simulate('flattened').image.data]);
    const means = lines.map(mean);
    expect(robustSpread(means, means[0])).toBeLessThan(1e-5);
    for (const row of lines)
      expect(mean(row.map((value, x) => value * (x / (SIDE - 1) - 0.5)))).toBeCloseTo(0, 5);
  });
});
