import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fitModel } from '../../core/fitting/fit.ts';
import { Random } from '../../core/numerics/random.ts';

const x = Array.from({ length: 41 }, (_, i) => i / 4);
const wobble = (i) => 0.1 * Math.sin(i * i * 1.7);
const column = ({ parameters }, key) => Object.values(parameters).map((result) => result[key]);

function expectClose(found, expected, share) {
  expect(found).toHaveLength(expected.length);
  expected.forEach((value, j) =>
    expect(Math.abs(found[j] - value)).toBeLessThanOrEqual(share * Math.abs(value)),
  );
}

describe('linear optimisers', () => {
  const data = x.map((at, i) => 2 - 0.5 * at + 0.1 * at * at + wobble(i));
  const fit = (options, parameters = {}, order = 2, signal = { x, data }) =>
    fitModel(
      { components: [{ type: 'Polynomial', name: 'p', options: { order }, parameters }] },
      signal,
      options,
    ).report;

  it.each(['lstsq', 'ols'])('%s agrees with lm, also on twins', (optimizer) => {
    for (const parameters of [{}, { a2: { twin: '-a1 / 5' } }]) {
      const [report, reference] = [fit({ optimizer }, parameters), fit({}, parameters)];
      expect(report.stop).toBe('converged');
      for (const key of ['value', 'std'])
        expectClose(column(report, key), column(reference, key), 1e-6);
    }
  });

  it('lstsq finds the optimum within any bounds', () => {
    const check = (seed) => {
      const random = new Random(seed);
      const bounded = () => {
        const min = random.uniform(-1, 0.3);
        const max = min + random.uniform(0, 2);
        return { value: random.uniform(min, max), min, max };
      };
      const parameters = { a0: bounded(), a1: bounded(), a2: bounded(), a3: bounded() };
      const report = fit({ optimizer: 'lstsq' }, parameters, 3);
      expect(report.stop).toBe('converged');
      expect(report.chisq).toBeLessThan(fit({}, parameters, 3).chisq * (1 + 1e-9));
      Object.values(parameters).forEach(({ min, max }, j) => {
        expect(column(report, 'value')[j]).toBeGreaterThanOrEqual(min);
        expect(column(report, 'value')[j]).toBeLessThanOrEqual(max);
      });
    };
    fc.assert(fc.property(fc.integer(), check), { seed: 1, numRuns: 100 });
  });

  it("nnls matches SciPy 1.10's, and marks its zeros", () => {
    const report = fit({ optimizer: 'nnls' });
    expectClose(column(report, 'value'), [1.0926294987403438, 0, 0.0528083053536753], 1e-9);
    expect(column(report, 'atBound')).toEqual([false, true, false]);
    expect(() => fit({ optimizer: 'nnls' }, { a1: { value: -2, max: -1 } })).toThrow('p.a1');
  });

  it("ridge matches NumPy's solution and sandwich covariance", () => {
    const report = fit({ optimizer: 'ridge', alpha: 3 });
    expectClose(column(report, 'value'), [1.2327816048912, -0.1841953097684, 0.07327114715], 1e-9);
    expectClose(column(report, 'std'), [0.0778369083173, 0.0414061692342, 0.00447222249575], 1e-9);
    const bounded = fit({ optimizer: 'ridge', alpha: 3 }, { a0: { value: 0, max: 1 } });
    expect(bounded.parameters['p.a0']).toMatchObject({ value: 1, atBound: true });
  });
});

describe('odr', () => {
  const bell = (at) => 1 + 3 * 2 ** (-4 * ((at - 5) / 2.5) ** 2);
  const data = x.map((at, i) => bell(at) + wobble(i));
  const fit = (signal = {}, fwhm = {}, options = {}, control = {}) => {
    const components = [
      {
        type: 'GaussianHF',
        name: 'p',
        parameters: { height: 2.5, centre: 4.8, fwhm: { value: 2, ...fwhm } },
      },
      { type: 'Offset', parameters: { offset: 0.8 } },
    ];
    return fitModel(
      { components },
      { x, data, ...signal },
      { optimizer: 'odr', ...options },
      control,
    ).report;
  };

  it("matches SciPy 1.10's ODRPACK", () => {
    const report = fit();
    expect(report.stop).toBe('converged');
    expectClose(column(report, 'value'), [3.04305116, 5.01855591, 2.47653368, 0.99719204], 1e-6);
    expectClose(column(report, 'std'), [0.03859892, 0.01935451, 0.04409241, 0.01518017], 1e-4);
    expect(report.chisq).toBeCloseTo(0.150116497175, 9);
  });

  it('matches it with a variance, which leaves the covariance unscaled', () => {
    const report = fit({ variance: 0.25 });
    expectClose(column(report, 'value'), [3.06690862, 5.01959883, 2.47040236, 0.99707625], 1e-6);
    expectClose(column(report, 'std'), [0.3834146, 0.24744609, 0.48244783, 0.12290441], 1e-4);
  });

  it('recovers the truth around a NaN point', () => {
    const report = fit({ data: x.map((at, i) => (i === 7 ? NaN : bell(at))) });
    expect(report.stop).toBe('converged');
    expectClose(column(report, 'value'), [3, 5, 2.5, 1], 1e-8);
  });

  it('keeps to bounds, limits and cancelling', () => {
    const { stop, parameters } = fit({}, { max: 2.2 });
    expect(stop).toBe('converged');
    expect(parameters['p.fwhm']).toMatchObject({ value: 2.2, atBound: true });
    expect(fit({}, {}, { maxIterations: 1 }).stop).toBe('max-iterations');
    expect(fit({}, {}, {}, { isCancelled: () => true }).stop).toBe('cancelled');
  });
});
