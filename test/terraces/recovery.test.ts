import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SCAN_ORDERS } from '../../core/data/scan-order.ts';
import {
  backgroundImage,
  level,
  objective,
  terraceMaps,
  type LevelResult,
} from '../../core/terraces/index.ts';
import { DECAY_KINDS, DISTRIBUTIONS, METHODS } from '../../core/terraces/types.ts';
import { DF, HEIGHTS, knownScan, largestDifference, SCALE } from './known-scan.ts';

function expectTruth(
  { report, parameters }: LevelResult,
  scan: ReturnType<typeof knownScan>,
  within = 0.02,
) {
  expect(
    largestDifference(
      report.terraces.map(({ height }) => height),
      HEIGHTS,
    ),
  ).toBeLessThan(within / 2);
  for (const { scale } of report.terraces) expect(scale / SCALE).toBeCloseTo(1, 0.5);
  const background = backgroundImage(scan.image, parameters.background).data;
  expect(largestDifference(background, scan.background)).toBeLessThan(within);
  expect(report.stop).toBe('converged');
  expect(report.objective).toEqual([...report.objective].sort((a, b) => a - b));
}

describe.each(METHODS)('the %s M-step', (method) => {
  it.each(DISTRIBUTIONS)('recovers %s terraces from poor start values', (distribution) => {
    const scan = knownScan({ distribution });
    const initial = { loc: [0, 1.05, 1.9], scale: [0.1, 0.1, 0.1] };
    const result = level({ ...scan, settings: { distribution, method, initial } });
    expectTruth(result, scan);
    const expectedDf = { normal: Infinity, cauchy: 1, t: DF }[distribution];
    for (const { df } of result.report.terraces) expect(1 / df).toBeCloseTo(1 / expectedDf, 0.7);
    expect(result.history.mStep.value.length > 0).toBe(method === 'adam' || method === 'l-bfgs-b');
  });

  it.each(DECAY_KINDS)('recovers a %s decay together with the prior', (kind) => {
    const scan = knownScan({ decay: [{ kind, tau: 200, coef: 0.8 }] });
    const prior = { unitStep: 1.08, kappa: 0.1 };
    const result = level({
      ...scan,
      settings: { distribution: 'normal', method, prior, decay: [{ kind, tau: 600 }] },
    });
    expectTruth(result, scan);
    expect(result.report.background.decay[0].tau / 200).toBeCloseTo(1, 1);
    expect(result.report.background.decay[0].coef / 0.8).toBeCloseTo(1, 1);
    expect(result.report.unitStep?.value).toBeCloseTo(1, 2);
  });

  it('recovers line offsets', () => {
    const scan = knownScan({ lineNoise: 0.5 });
    expectTruth(
      level({ ...scan, settings: { distribution: 'normal', method, rows: 'offset' } }),
      scan,
    );
  });
});

it.each(SCAN_ORDERS)('recovers creep in scan order %s', (order) => {
  const scan = knownScan({ scan: order, decay: [{ kind: 'log', tau: 30, coef: -0.5 }] });
  const result = level({
    ...scan,
    settings: { distribution: 'normal', scan: order, decay: [{ kind: 'log', tau: 300 }] },
  });
  expectTruth(result, scan);
  expect(result.report.background.decay[0].tau / 30).toBeCloseTo(1, 0.7);
});

it('separates two exponentials', () => {
  const scan = knownScan({
    decay: [
      { kind: 'exp', tau: 40, coef: 1 },
      { kind: 'exp', tau: 400, coef: 1 },
    ],
  });
  const decay = [
    { kind: 'exp', tau: 20 },
    { kind: 'exp', tau: 900 },
  ] as const;
  const { report } = level({ ...scan, settings: { distribution: 'normal', decay: [...decay] } });
  expect(report.background.decay[0].tau / 40).toBeCloseTo(1, 0.7);
  expect(report.background.decay[1].tau / 400).toBeCloseTo(1, 0.7);
});

it('stays well conditioned at degree 12', () => {
  const scan = knownScan({ extra: (x, y) => 0.5 * x ** 12 - 0.4 * x ** 5 * y ** 7 });
  expectTruth(level({ ...scan, settings: { distribution: 'normal', degree: 12 } }), scan, 0.05);
});

it('gives the coefficients of 1, x, y, x², xy, y²', () => {
  const { parameters } = level({ ...knownScan(), settings: { distribution: 'normal' } });
  expect(
    largestDifference(parameters.background.coefficients, [7, 1.5, -0.8, 0.3, -0.2, 0.1]),
  ).toBeLessThan(0.005);
});

it('ignores masked and NaN pixels, which keep their place in time and get a background', () => {
  const scan = knownScan({ decay: [{ kind: 'log', tau: 100, coef: 0.5 }] });
  const roi = {
    ...scan.labels,
    data: scan.labels.data.map((_, n) => Number(n % 72 < 30 || n % 72 > 40)),
  };
  scan.image.data = scan.image.data.map((value, n) =>
    n % 7 === 0 ? NaN : roi.data[n] ? value : 1e6,
  );
  const result = level({
    ...scan,
    roi,
    settings: { distribution: 'normal', decay: [{ kind: 'log', tau: 500 }] },
  });
  expectTruth(result, scan);
});

it('leaves a terrace with kappa 0 off the ladder, and keeps the nearest maximum', () => {
  const scan = knownScan();
  scan.labels.data.forEach((label, n) => (scan.image.data[n] += label === 3 ? 0.3 : 0));
  const stepFrom = (unitStep: number) =>
    level({ ...scan, settings: { prior: { unitStep, kappa: [1, 1, 0] } } }).report.unitStep?.value;
  expect(stepFrom(1.2)).toBeCloseTo(1, 2);
  expect(stepFrom(0.55)).toBeCloseTo(0.5, 2);
});

it('reports the log-likelihood that the stand-alone objective gives', () => {
  const scan = knownScan({ distribution: 't' });
  const result = level({ ...scan, settings: { distribution: 't' } });
  const { levelled } = terraceMaps(scan.image, result);
  expect(objective(levelled.data, result.parameters.terraces)).toBeCloseTo(
    result.report.logLikelihood,
    5,
  );
  expect(objective([1], [{ label: 1, loc: 0, scale: 1, df: 1, weight: 1 }])).toBeCloseTo(
    -Math.log(2 * Math.PI),
    12,
  );
});

it('gives the same answer in any unit and at any offset', () => {
  const property = fc.property(
    fc.nat(999),
    fc.integer({ min: -12, max: 6 }),
    fc.integer({ min: -500, max: 500 }),
    (seed, power, offset) => {
      const scan = knownScan({ seed, decay: [{ kind: 'log', tau: 200, coef: 0.3 }] });
      const fit = (unit: number, shift: number) =>
        level({
          image: { ...scan.image, data: scan.image.data.map((value) => (value + shift) * unit) },
          labels: scan.labels,
          settings: {
            decay: [{ kind: 'log', tau: 500, coef: unit }],
            prior: { unitStep: unit, kappa: 0.1 },
          },
        }).report;
      const [plain, scaled] = [fit(1, 0), fit(10 ** power, offset)];
      expect((scaled.unitStep?.value ?? NaN) / 10 ** power).toBeCloseTo(
        plain.unitStep?.value ?? NaN,
        7,
      );
      expect((scaled.unitStep?.std ?? NaN) / 10 ** power).toBeCloseTo(
        plain.unitStep?.std ?? NaN,
        6,
      );
      expect(scaled.iterations).toBe(plain.iterations);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 8 });
});
