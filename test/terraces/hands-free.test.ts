import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SCAN_ORDERS } from '../../core/data/scan-order.ts';
import { Random } from '../../core/numerics/random.ts';
import { InputError, level, surveyStep, type LevelSettings } from '../../core/terraces/index.ts';
import { createLeveller } from '../../core/terraces/level.ts';
import { SCENE_KINDS, simulateScan } from '../../core/terraces/simulate/scenes.ts';
import { knownScan } from './known-scan.ts';
import { picture, rise } from './picture.ts';
import { score } from './score.ts';

it.each(SCENE_KINDS)('levels a %s scene with no help', (kind) => {
  const scan = simulateScan(kind, 1);
  const result = level({ image: scan.image });
  expect(score(kind, scan, result).misses).toEqual([]);
  const expected = { flat: [/is flat/], rough: [/is rough/] }[kind as string] ?? [];
  expect(result.report.warnings).toEqual(
    expected.map((pattern) => expect.stringMatching(pattern) as string),
  );
});

it('does not split terraces beside a step that runs along the lines for half their length', () => {
  const scan = simulateScan('aborted', 5002);
  expect(score('aborted', scan, level({ image: scan.image })).misses).toEqual([]);
});

it.each(['streaky', 'bunched', 'vicinal', 'flat'] as const)(
  'levels a large %s scene, which is first searched at half size',
  (kind) => {
    const scan = simulateScan(kind, 2, { width: 513, height: 400 });
    expect(score(kind, scan, level({ image: scan.image })).misses).toEqual([]);
  },
);

describe('the choices', () => {
  it.each(SCAN_ORDERS)('finds creep that began at %s', (order) => {
    const { image } = knownScan({
      scan: order,
      lineNoise: 0.01,
      decay: [{ kind: 'log', tau: 100, coef: 0.4 }],
    });
    const { background, unitStep } = level({ image }).report;
    expect(background).toMatchObject({ scan: order, decay: [{ kind: 'log' }] });
    expect(Math.abs((unitStep?.value ?? NaN) - 1)).toBeLessThan(
      Math.min(0.01, 3 * (unitStep?.std ?? NaN)),
    );
  });

  it('finds creep along y even when the lines are too quiet to show their direction', () => {
    const { image } = knownScan({ scan: 'rby', decay: [{ kind: 'log', tau: 100, coef: 0.4 }] });
    expect(level({ image }).report.background.scan).toBe('rby');
  });

  it('adds nothing that does not pay', () => {
    expect(level({ image: knownScan().image }).report.background).toMatchObject({
      degree: 2,
      decay: [],
      rows: 'none',
    });
  });

  it('fits offsets to lines that run along y', () => {
    const { report } = level({ image: knownScan({ scan: 'lty', lineNoise: 0.5 }).image });
    expect(report.background).toMatchObject({ rows: 'offset', scan: 'lty' });
    expect(report.unitStep?.value).toBeCloseTo(1, 2);
  });

  it('keeps whatever is pinned', () => {
    const settings: LevelSettings = {
      degree: 3,
      rows: 'offset',
      scan: 'rbx',
      decay: [{ kind: 'exp', tau: 200 }],
      distribution: 'cauchy',
      edgeWidth: 2,
      method: 'l-bfgs-b',
      prior: { unitStep: 1.1, kappa: 0.1 },
    };
    const { report, history, parameters } = level({ image: knownScan().image, settings });
    expect(report).toMatchObject({
      distribution: 'cauchy',
      edgeWidth: 2,
      background: { degree: 3, rows: 'offset', scan: 'rbx', decay: [{ kind: 'exp' }] },
    });
    expect(history.mStep.value).not.toHaveLength(0);
    expect(report.unitStep?.value).toBe(parameters.prior?.unitStep);
    expect(report.unitStep?.value).toBeCloseTo(1, 2);
  });

  it('are the same every time, and in any unit', () => {
    const { image } = knownScan({ lineNoise: 0.1 });
    const first = level({ image });
    expect(level({ image }).parameters).toEqual(first.parameters);
    const inMetres = level({ image: { ...image, data: image.data.map((value) => value * 1e-9) } });
    expect((inMetres.report.unitStep?.value ?? NaN) * 1e9).toBeCloseTo(
      first.report.unitStep?.value ?? NaN,
      8,
    );
  });
});

it('a leveller that remembers gives the same results as one that does not', () => {
  const remembering = createLeveller();
  const changes: LevelSettings[] = [
    { degree: 3 },
    { rows: 'tilt' },
    { edgeWidth: 1 },
    { rows: 'none' },
    { terraces: 2 },
    { minSize: 900 },
    { drop: [{ x: 2, y: 50 }] },
  ];
  for (const { image } of [knownScan({ lineNoise: 0.05 }), knownScan({ seed: 2 })]) {
    const plain = level({ image }).parameters;
    for (const settings of changes) {
      expect(remembering({ image, settings }).parameters).toEqual(
        level({ image, settings }).parameters,
      );
      expect(remembering({ image }).parameters).toEqual(plain);
    }
  }
});

describe('corrections', () => {
  const { image } = knownScan();
  const [low, middle, high] = [
    { x: 2, y: 50 },
    { x: 36, y: 28 },
    { x: 70, y: 2 },
  ];
  const heights = (settings: LevelSettings, of = image) =>
    level({ image: of, settings }).report.terraces.map(
      ({ height }) => Math.round(10 * height) / 10,
    );

  it('drop a terrace, merge two, or set their number', () => {
    expect(heights({ drop: [middle] })).toEqual([0, 2]);
    expect(heights({ terraces: 2 })).toHaveLength(2);
    expect(heights({ threshold: 0.3 })).toEqual([0, 1, 2]);
    const labels = level({ image, settings: { merge: [[low, middle]] } }).segmentation?.labels.data;
    expect([low, middle, high].map(({ x, y }) => labels?.[y * 72 + x])).toEqual([1, 1, 2]);
  });

  it('a seed makes a terrace of a patch that was taken for debris', () => {
    const random = new Random(1);
    const patched = picture(
      160,
      160,
      (x, y) =>
        rise(x - 50) +
        rise(x - 110) +
        0.62 * rise(10 - Math.hypot(x - 25, y - 80)) +
        0.01 * random.normal(),
    );
    expect(heights({}, patched)).toEqual([0, 1, 2]);
    expect(heights({ seeds: [{ x: 25, y: 80 }] }, patched)).toEqual([0, 0.6, 1, 2]);
  });

  it('that cannot be made say why', () => {
    expect(() => heights({ terraces: 5 })).toThrow(/only 3 heights/);
    expect(() => heights({ drop: [low, middle, high] })).toThrow(/keep at least one/);
    expect(() => heights({ approach: 'mixture', drop: [low] })).toThrow(/for hands-free/);
  });
});

describe('honesty', () => {
  const random = new Random(2);

  it('gives heights but no unit step when they share none', () => {
    const { report } = level({
      image: picture(120, 80, (x) => rise(x - 40) + 1.22 * rise(x - 80) + 0.02 * random.normal()),
    });
    expect(report.terraces.map(({ height }) => height)).toEqual([
      0,
      expect.closeTo(1, 1),
      expect.closeTo(2.22, 1),
    ]);
    expect(report.unitStep).toBeNull();
  });

  it.each([
    { width: 8, blur: 0, noise: 0.005 },
    { width: 24, blur: 3, noise: 0.003 },
    { width: 10, blur: 0.9, noise: 0.01 },
    { width: 16, blur: 0, noise: 0 },
  ])(
    'measures straight, even steps along y within its error bar, or warns: %o',
    ({ width, blur, noise }) => {
      const stairs = (x: number) =>
        [1, 2, 3, 4, 5, 6, 7].reduce(
          (z, k) => z + rise((x + 0.5 - k * width) / (blur + 1e-9) / 1.2),
          0,
        );
      const { report } = level({
        image: picture(8 * width, 128, (x) => stairs(x) + 0.013 * x + noise * random.normal()),
      });
      expect(report.terraces).toHaveLength(8);
      const covered =
        Math.abs((report.unitStep?.value ?? NaN) - 1) < 3 * (report.unitStep?.std ?? NaN) + 1e-9;
      expect(covered || report.warnings.join().includes('may read low')).toBe(true);
    },
  );

  it('does not take a tip change for a step', () => {
    const { report } = level({
      image: picture(96, 96, (_, y) => Number(y > 40) + 0.02 * random.normal()),
    });
    expect(report).toMatchObject({ unitStep: null, background: { rows: 'offset' } });
  });

  it('measures a step that no line crosses, and warns of it', () => {
    const { report } = level({
      image: picture(96, 96, (_, y) => rise(y - 40) + 0.02 * random.normal()),
    });
    expect(report.unitStep?.value).toBeCloseTo(1, 1);
    expect(report.warnings.join()).toMatch(/crossed by no scan line/);
  });

  it.each([0, 0.3])('reads whole-count data with noise of %f counts', (noise) => {
    const { report } = level({
      image: picture(96, 96, (x, y) =>
        Math.round(20 * Number(x + y / 3 > 60) + noise * random.normal()),
      ),
    });
    expect(report.unitStep?.value).toBeCloseTo(20, 1);
  });

  it('gives finite numbers or a clear refusal for any small picture', () => {
    const side = fc.integer({ min: 2, max: 24 });
    const property = fc.property(
      side,
      side,
      fc.nat(),
      fc.constantFrom(0, 0.3, 0.9),
      fc.constantFrom(0, 0.05, 5),
      (width, height, seed, missing, noise) => {
        const draw = new Random(seed);
        const image = picture(width, height, (x) =>
          draw.uniform() < missing ? NaN : Number(x > 9) + noise * draw.normal(),
        );
        let values: number[] = [];
        try {
          const { terraces, logLikelihood } = level({ image }).report;
          values = [
            logLikelihood,
            ...terraces.flatMap(({ height, scale, fraction }) => [height, scale, fraction]),
          ];
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
        expect(values.filter((value) => !Number.isFinite(value))).toEqual([]);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 150 });
  });
});

it('the survey shows blurred edges pulling the step down', () => {
  const { image, unitStep } = simulateScan('vicinal', 1);
  const rows = surveyStep({ image });
  const stepAt = (degree: number, edgeWidth: number) =>
    (rows.find((row) => row.degree === degree && row.edgeWidth === edgeWidth)?.unitStep.value ??
      NaN) / (unitStep ?? NaN);
  expect(stepAt(2, 3)).toBeCloseTo(1, 2);
  expect(stepAt(2, 1)).toBeLessThan(0.99);
});

it('does not call a scan flat without saying that a step along its lines may be gone', () => {
  const random = new Random(1);
  const scan = (step: number) =>
    picture(64, 200, (_, y) => step * Math.floor(y / 70) + random.normal());
  const [flat, stepped] = [0, 40].map((step) => level({ image: scan(step) }).report);
  expect(flat.warnings).toEqual([expect.stringMatching(/is flat.*measure\.$/)]);
  expect(stepped.diagnostics.map(({ code }) => code)).toEqual(['one-terrace', 'line-jump']);
  const { alternative, places } = stepped.diagnostics[1];
  expect(places?.map(({ y }) => y)).toEqual([69, 139]);
  const second = level({ image: scan(40), settings: alternative?.settings }).report;
  expect(second.unitStep?.value).toBeCloseTo(40, -0.5);
  const { unitStep } = level({ image: scan(40), settings: { rows: 'none' } }).report;
  expect(unitStep?.value).toBeCloseTo(40, 0);
});
