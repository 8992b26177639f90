import { describe, expect, it } from 'vitest';
import {
  classify,
  InputError,
  level,
  TerraceModel,
  type LevelInput,
} from '../../core/terraces/index.ts';
import { knownScan, largestDifference } from './known-scan.ts';

describe('a fitted model', () => {
  it('can be changed and refitted from where it stands', () => {
    const scan = knownScan({ decay: [{ kind: 'log', tau: 100, coef: 0.1 }] });
    const model = new TerraceModel({ ...scan, settings: { degree: 1 } });
    const plane = model.fit();
    const bowed = model.update({ degree: 2 }).fit();
    expect(bowed.objective[0]).toBeCloseTo(plane.objective.at(-1) ?? NaN, 5);
    const creeping = model.update({ decay: [{ kind: 'log', tau: 1000 }] }).fit();
    const normal = model.update({ distribution: 'normal' }).fit();
    const likelihoods = [plane, bowed, creeping, normal].map((report) => report.logLikelihood);
    expect(likelihoods).toEqual([...likelihoods].sort((a, b) => a - b));
    expect(model.update({ prior: { unitStep: 0.95, kappa: 1 } }).fit().unitStep?.value).toBeCloseTo(
      1,
      2,
    );
    expect(largestDifference(model.background().data, scan.background)).toBeLessThan(0.02);
    model.fit();
    expect(model.iterations).toBeLessThan(3);
  });

  it('keeps its terraces when the scan order is corrected', () => {
    const scan = knownScan({ scan: 'rty', decay: [{ kind: 'exp', tau: 300, coef: 0.3 }] });
    const model = new TerraceModel({ ...scan, settings: { decay: [{ kind: 'exp', tau: 500 }] } });
    model.fit();
    model.update({ scan: 'rty' }).fit();
    expect(largestDifference(model.background().data, scan.background)).toBeLessThan(0.02);
  });

  it('applies each kappa to its terrace of the first guess, also on a refit', () => {
    const scan = knownScan();
    const labels = { ...scan.labels, data: scan.labels.data.map((label) => 4 - label) };
    const model = new TerraceModel({
      ...scan,
      labels,
      settings: { prior: { unitStep: 1, kappa: [0, 1, 2] } },
    });
    model.fit();
    model.fit();
    expect(model.parameters.prior?.kappa).toEqual([2, 1, 0]);
  });

  it('gives responsibilities that add up to 1 and classify as the truth', () => {
    const scan = knownScan();
    const model = new TerraceModel(scan);
    model.fit();
    const maps = model.responsibilities();
    expect(maps[0].data[100] + maps[1].data[100] + maps[2].data[100]).toBeCloseTo(1, 6);
    expect(model.classify().data).toEqual(scan.labels.data);
    expect(classify(maps).data).toEqual(scan.labels.data);
    expect(model.classify(0.9999).data).toContain(0);
  });
});

it.each(['quick', 'adam'] as const)(
  'cancelling %s keeps the last completed iteration',
  (method) => {
    const input = {
      ...knownScan(),
      settings: { method, tolerance: 0, initial: { scale: [0.3, 0.3, 0.3] } },
    };
    let done = 0;
    const cancelled = level(input, {
      onProgress: ({ iteration }) => (done = iteration),
      isCancelled: () => done >= 1,
    });
    expect(cancelled.report).toMatchObject({ stop: 'cancelled', iterations: 1 });
    expect(cancelled.parameters).toEqual(
      level({ ...input, settings: { ...input.settings, maxIterations: 1 } }).parameters,
    );
  },
);

it('reports a terrace that empties, with finite numbers', () => {
  const { report } = level({
    ...knownScan(),
    settings: { distribution: 'normal', initial: { loc: [0, 1, 50], scale: [0.5, 0.5, 0.01] } },
  });
  expect(report.warnings.join()).toMatch(/Terrace 3 is empty/);
  expect(
    report.terraces
      .flatMap(({ height, scale, fraction }) => [height, scale, fraction])
      .every(Number.isFinite),
  ).toBe(true);
});

it('reports a width that collapses on noise-free data', () => {
  const { labels } = knownScan();
  const { report } = level({ image: labels, labels });
  expect(report.warnings.join()).toMatch(/collapsed/);
  expect(report.unitStep?.value).toBeCloseTo(1, 6);
});

describe('bad input', () => {
  const scan = knownScan();
  const filled = (value: number) => ({ ...scan.image, data: scan.image.data.map(() => value) });
  const small = { width: 2, height: 2, data: new Uint8Array(4) };
  it.each<[RegExp, Partial<LevelInput>]>([
    [/constant/, { image: filled(3) }],
    [/every pixel is NaN/, { image: filled(NaN) }],
    [/first guess is 2 × 2 pixels, but the image is 72 × 56/, { labels: small }],
    [/region of interest is 2 × 2/, { roi: small }],
    [/region of interest has no heights/, { roi: filled(0) }],
    [/terrace 1 of the first guess is empty/, { labels: filled(2) }],
    [/whole numbers/, { labels: filled(0.5) }],
    [/kappa has 2 values.*3/, { settings: { prior: { unitStep: 1, kappa: [1, 1] } } }],
    [/at least two terraces/, { settings: { prior: { unitStep: 1, kappa: 0 } } }],
    [/degree must be a whole number from 0 to 12/, { settings: { degree: 13 } }],
    [/tau must be above 0/, { settings: { decay: [{ kind: 'log', tau: 0 }] } }],
  ])('%s', (message, change) => {
    expect(() => level({ ...scan, ...change })).toThrow(message);
    expect(() => level({ ...scan, ...change })).toThrow(InputError);
  });
});
