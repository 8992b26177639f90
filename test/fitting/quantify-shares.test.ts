import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../core/data/errors.ts';
import { parseComposition } from '../../core/fitting/quantify/formula.ts';
import { quantifyPixels } from '../../core/fitting/quantify/map.ts';
import { sharesOf } from '../../core/fitting/quantify/shares.ts';
import { withOxygen } from '../../core/fitting/quantify/stoichiometry.ts';
import { taskOf } from '../../core/fitting/quantify/task.ts';

it.each([
  ['Al2O3', { Al: 0.529, O: 0.471 }],
  ['Ca₅(PO₄)₃F', { Ca: 0.397, P: 0.184, O: 0.381, F: 0.038 }],
  ['O:0.4, mg:0.59', { O: 0.4, Mg: 0.59 }],
])('reads the composition %s', (text, truth) => {
  const close = Object.entries(truth).map(([symbol, value]) => [symbol, expect.closeTo(value, 2)]);
  expect(parseComposition(text)).toEqual(Object.fromEntries(close));
});

it.each(['', 'al2o3', 'Ca(OH2', 'Si)', 'Xx', 'Si0', 'O:42,Mg:58', 'O:0.5,O:0.5', 'O:0.42,Mg:0.09'])(
  'refuses the composition "%s"',
  (text) => {
    expect(() => parseComposition(text)).toThrow(InputError);
  },
);

it('reads any text as fractions that add up to 1, or refuses it', () => {
  const texts = fc.array(fc.constantFrom('Si', 'O', 'C', 'a', '2', '.5', '(', ')', ':', ','), {
    maxLength: 8,
  });
  const holds = (parts) => {
    try {
      return (
        Math.abs(Object.values(parseComposition(parts.join(''))).reduce((a, b) => a + b) - 1) <=
        0.05
      );
    } catch (error) {
      return error instanceof InputError;
    }
  };
  fc.assert(fc.property(texts, holds), { seed: 16, numRuns: 500 });
});

it('gives the oxygen of forsterite and of fluorapatite from their other elements', () => {
  for (const formula of ['Mg2SiO4', 'Ca5(PO4)3F']) {
    const truth = parseComposition(formula);
    expect(withOxygen({ ...truth, O: 0.9 }).O).toBeCloseTo(truth.O, 10);
  }
});

it('gives binomial errors for two counts, in a spectrum and in a pixel', () => {
  const binomial = Math.sqrt((0.25 * 0.75) / 40_000);
  const { composition } = sharesOf({
    weights: { Fe: 10_000, Ni: 30_000 },
    countingCovariance: [
      [10_000, 0],
      [0, 30_000],
    ],
    relativeErrors: { Fe: 0.1, Ni: 0 },
    signals: { Fe: 'Fe_Ka', Ni: 'Ni_Ka' },
    normalise: true,
  });
  expect(composition.Fe.weightCountingStd).toBeCloseTo(binomial, 10);
  expect(composition.Fe.weightStd).toBeCloseTo(Math.hypot(binomial, 0.1 * 0.25 * 0.75), 10);

  const filters = { Fe: Float64Array.of(1, 0), Ni: Float64Array.of(0, 1) };
  const recipe = { filters, weightPerSignal: { Fe: 2, Ni: 2 } };
  const { Fe } = quantifyPixels({ data: Uint16Array.of(10_000, 30_000, 0, 0, 1, 0), recipe });
  expect([...Fe.weightFraction]).toEqual([0.25, NaN, 1]);
  expect(Fe.weightStd[0]).toBeCloseTo(binomial, 6);
  expect(Fe.atomicFraction[0]).toBeCloseTo(composition.Fe.atomicFraction, 6);
  expect(Fe.atomicStd[0]).toBeCloseTo(composition.Fe.atomicCountingStd, 6);
  expect(Fe.weightStd[2]).toBeGreaterThan(0.5);
});

it.each([
  [{}, {}, '`kind`'],
  [{ kind: 'EDS_SEM' }, {}, '`beamEnergy`'],
  [{ kind: 'EDS_SEM' }, { beamEnergy: 20_000 }, 'at most 3000'],
  [{ kind: 'EDS_SEM', beamEnergy: 20 }, { massThickness: 5 }, 'does not apply'],
  [{ kind: 'EELS', beamEnergy: 200 }, {}, '`collection`'],
])('asks for what is missing or cannot apply: %j, %j', (acquisition, options, cause) => {
  const axes = [{ size: 4, offset: 0, scale: 10, unit: 'eV' }];
  const dataset = {
    name: 'a',
    data: Float64Array.of(1, 2, 3, 4),
    axes,
    signal: 'spectrum',
    acquisition,
  };
  expect(() => taskOf(dataset, options)).toThrow(cause);
});
