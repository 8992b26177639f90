import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fitModel, Model, type FitOptions, type Signal } from '../../core/fitting/index.ts';
import { Random } from '../../core/numerics/random.ts';
import { codesOf } from './codes.ts';
import { expectValues, FLOOR, IMAGE, line, PEAK, simulate, SPECTRUM } from './known-models.ts';

const clean = simulate(SPECTRUM, PEAK, FLOOR);
const estimated = (signal: Signal) =>
  new Model(signal, { components: [PEAK, FLOOR].map(({ type, name }) => ({ type, name })) });

it('fits on uneven, unsorted axes, binned or not', () =>
  fc.assert(
    fc.property(fc.nat(), fc.boolean(), (seed, binned) => {
      const random = new Random(seed);
      const x = SPECTRUM.x.map(() => random.uniform(1, 21));
      const signal = simulate({ x, binned }, PEAK, FLOOR);
      const model = estimated(signal);
      model.fit();
      expectValues(model, PEAK);
      model.evaluate().total.forEach((value, i) => expect(value).toBeCloseTo(signal.data[i], 4));
    }),
    { seed: 1, numRuns: 25 },
  ));

it('makes a binned area the sum of its counts', () => {
  const total = ({ data }: { data: Float64Array }) => data.reduce((a, b) => a + b);
  const x = SPECTRUM.x.map((value) => value ** 2 / 21).reverse();
  expect(total(simulate({ x, binned: true }, PEAK))).toBeCloseTo(50, 6);
  const spot = {
    type: 'Gaussian2D',
    parameters: { A: 9, centre_x: 8, centre_y: 3, sigma_x: 1, sigma_y: 0.5 },
  };
  const axes = {
    x: IMAGE.x.map((value) => value / 2),
    y: IMAGE.y.map((value) => value / 4),
    binned: true,
  };
  expect(total(simulate(axes, spot))).toBeCloseTo(9, 6);
});

it('fits a high-order polynomial far from 0, and warns when powers of x cannot hold it', () => {
  const fit = (from: number, order: number) => {
    const x = line(from, from + 200, 300);
    const data = x.map((value) => ((value - from) / 100 - 0.9) ** order);
    const model = new Model({ x, data }).add({ type: 'Polynomial', options: { order } });
    const report = model.fit();
    const miss = Math.max(...model.evaluate().total.map((value, i) => Math.abs(value - data[i])));
    return { ...report, miss };
  };
  expect(fit(500, 8).miss).toBeLessThan(1e-5);
  expect(fit(500, 8).warnings).toEqual([]);
  expect(fit(1e5, 10).chisq).toBeLessThan(1e-15);
  expect(codesOf(fit(1e5, 10))).toEqual(['polynomial-precision']);
});

it('fits a power law with A = 1e9', () => {
  const known = { type: 'PowerLaw', parameters: { A: 1e9, r: 2.7 } };
  const signal = simulate({ x: line(300, 800, 500) }, known);
  for (const parameters of [{}, { A: 1e9, r: 3 }, { A: 1, r: 1.1 }]) {
    const model = new Model(signal, { components: [{ type: 'PowerLaw', parameters }] });
    expect(model.fit().stop).toBe('converged');
    expectValues(model, known);
  }
  const fromZero = simulate({ x: line(0, 10, 11) }, known);
  expect(new Model(fromZero).add(known).fit().parameters['PowerLaw.A'].std).not.toBeNaN();
});

it.each(['ls', 'poisson', 'huber'] as const)('holds and marks bounds under the %s loss', (loss) =>
  fc.assert(
    fc.property(fc.integer({ min: 50, max: 110 }), (percent) => {
      const model = estimated(clean).set('a.sigma', { max: percent / 100 });
      const { parameters, diagnostics } = model.fit({ loss });
      expect(parameters['a.sigma']).toMatchObject({ value: percent / 100, atBound: true });
      expect(diagnostics).toContainEqual(
        expect.objectContaining({ code: 'at-bound', parameters: ['a.sigma'] }),
      );
    }),
    { seed: 1, numRuns: 8 },
  ),
);

describe('errors match the scatter of 300 simulations', () => {
  const spiky = (mean: number, random: Random) =>
    mean + random.normal() * (random.uniform() < 0.05 ? 20 : 1);
  it.each<[string, FitOptions, (mean: number, random: Random) => number]>([
    ['least squares', {}, (mean, random) => mean + 2 * random.normal()],
    ['Poisson', { loss: 'poisson' }, (mean, random) => random.poisson(mean)],
    ['Huber with spikes', { loss: 'huber' }, spiky],
  ])('%s', (_, options, draw) => {
    const random = new Random(1);
    const reports = line(0, 1, 300).map(() => {
      const data = clean.data.map((mean) => draw(mean, random));
      return fitModel({ components: [PEAK, FLOOR] }, { ...clean, data }, options).report;
    });
    for (const [name, truth] of Object.entries({
      'a.A': 50,
      'a.centre': 9,
      'a.sigma': 1.2,
      'floor.offset': 3,
    })) {
      const scores = reports.map(
        ({ parameters }) => (parameters[name].value - truth) / parameters[name].std,
      );
      // Their root mean square is itself uncertain by 0.04.
      expect(Math.abs(Math.hypot(...scores) / Math.sqrt(300) - 1), name).toBeLessThan(0.13);
    }
  });
});

it('gives the textbook statistics of a weighted straight line', () => {
  const signal = { x: [0, 1, 2], data: [1, 2, 5], variance: [1, 1, 0.5] };
  const report = new Model(signal)
    .add({ type: 'Polynomial', name: 'p', options: { order: 1 } })
    .fit();
  // Σw = 4, Σwx = 5, Σwx² = 9, Σwy = 13, Σwxy = 22, and the determinant is 11.
  expect(report.parameters['p.a1'].value).toBeCloseTo(23 / 11, 6);
  expect(report.parameters['p.a1'].std).toBeCloseTo(Math.sqrt(4 / 11), 9);
  expect(report.correlations.matrix[0][1]).toBeCloseTo(-5 / 6, 9);
  expect([report.chisq, report.dof]).toEqual([expect.closeTo(8 / 11, 9), 1]);
});

it('gives the same fit with finite differences, in any unit of x and far from 0', () => {
  for (const [unit, origin] of [
    [1, 0],
    [1e-9, 0],
    [1, 1e6],
  ]) {
    const random = new Random(2);
    const data = clean.data.map((value) => value + random.normal());
    const signal = { x: SPECTRUM.x.map((x) => origin + x * unit), data };
    const [exact, rough] = [{}, { gradient: 'finite-difference' as const }].map(
      (options) => estimated(signal).fit(options).parameters['a.sigma'],
    );
    expect([rough.value / exact.value, rough.std / exact.std]).toEqual([
      expect.closeTo(1, 5),
      expect.closeTo(1, 5),
    ]);
  }
});

it('skips and counts NaN points', () => {
  const model = estimated({ ...clean, data: clean.data.map((value, i) => (i % 50 ? value : NaN)) });
  expect(model.fit()).toMatchObject({
    skipped: 5,
    dof: 192,
    diagnostics: [{ code: 'nan-skipped', severity: 'warning' }],
  });
  expectValues(model, PEAK);
});

it('says why it stopped', () => {
  expect(estimated(clean).set({}, { free: false }).fit().stop).toBe('evaluated');
  expect(estimated(clean).fit({ maxIterations: 1 }).stop).toBe('max-iterations');
  expect(estimated(clean).fit({}, { isCancelled: () => true }).stop).toBe('cancelled');
});

it('gives no error for what the data do not determine', () => {
  const { parameters, diagnostics } = estimated(clean)
    .add({ ...FLOOR, name: 'twice' })
    .fit();
  expect(parameters['twice.offset'].std).toBeNaN();
  expect(diagnostics).toContainEqual(
    expect.objectContaining({
      code: 'undetermined',
      parameters: expect.arrayContaining(['twice.offset']),
    }),
  );
});

it.each<[RegExp, () => unknown]>([
  [/no component type "Gauss".*Gaussian, /, () => estimated(clean).add({ type: 'Gauss' })],
  [/no component "b".*a, floor/, () => estimated(clean).remove('b')],
  [
    /no parameter "center".*A, centre, sigma/,
    () => estimated(clean).add({ type: 'Gaussian', parameters: { center: 1 } }),
  ],
  [/no parameter "a.mu".*a.centre/, () => estimated(clean).set('a.mu', { value: 1 })],
  [
    /"options": \{ "order": 4 \}/,
    () => estimated(clean).add({ type: 'Polynomial', parameters: { a3: 1, a4: 1 } }),
  ],
  [/two components are named/, () => estimated(clean).add(PEAK)],
  [/for images/, () => estimated(clean).add({ type: 'Gaussian2D' })],
  [
    /cycle: a.A → a.sigma → a.A/,
    () => estimated(clean).set('a.A', { twin: 'sigma' }).set('a.sigma', { twin: 'a.A' }),
  ],
  [/bounds of a.A are crossed/, () => estimated(clean).set('a.A', { min: 2, max: 1 })],
  [
    /3 usable points, too few for 4/,
    () =>
      estimated(clean)
        .setRanges([[9, 9.2]])
        .fit(),
  ],
  [
    /0 usable points/,
    () =>
      estimated(clean)
        .setRanges([[90, 92]])
        .fit(),
  ],
  [
    /point 1 is negative/,
    () => estimated({ ...clean, data: clean.data.map((y) => y - 4) }).fit({ loss: 'poisson' }),
  ],
  [/variance must be above 0/, () => estimated({ ...clean, variance: 0 }).fit()],
  [/no optimiser "magic".*lm/, () => estimated(clean).fit({ optimizer: 'magic' })],
  [
    /not a finite number at x = 1/,
    () =>
      estimated(clean)
        .add({ type: 'Expression', options: { expression: 'log(x - 5)' } })
        .fit(),
  ],
])('refuses bad input with %s', (message, act) =>
  expect(act).toThrow(
    expect.objectContaining({ name: 'InputError', message: expect.stringMatching(message) }),
  ),
);
