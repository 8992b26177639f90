import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LinearModel } from '../../core/fitting/quantify/eds/linear-model.ts';
import { proposeEdsElements } from '../../core/fitting/quantify/eds/propose.ts';
import { quantifyWithoutStandards } from '../../core/fitting/quantify/eds/standardless.ts';
import { elementOf } from '../../core/fitting/elements.ts';
import type { Answer, Counted, PerElement, Task } from '../../core/fitting/quantify/types.ts';
import { massAbsorption } from '../../core/fitting/quantify/xray/absorption.ts';
import { matrixEffects } from '../../core/fitting/quantify/xray/bulk.ts';
import { bulkContinuum, thinContinuum } from '../../core/fitting/quantify/xray/continuum.ts';
import {
  DEFAULT_DETECTOR,
  type Detector,
  efficiency,
  escapeFraction,
} from '../../core/fitting/quantify/xray/detector.ts';
import { linesOf } from '../../core/fitting/quantify/xray/lines.ts';
import { Random } from '../../core/numerics/random.ts';
import { sum } from '../../core/numerics/statistics.ts';
import { dot } from '../../core/numerics/vectors.ts';

const OLIVINE = { O: 0.4183, Mg: 0.2542, Si: 0.1835, Fe: 0.144 };

/** It shares the X-ray physics with the fit, so it tests the fit and not the physics. The stated axis is off. */
function simulate(
  composition: PerElement,
  { beamEnergy = 15, detector = DEFAULT_DETECTOR as Detector, film = 0, pileUp = 0 } = {},
): Counted {
  const geometry = { beamEnergy, takeOffAngle: 30 };
  const energies = Float64Array.from({ length: 800 }, (_, i) => -25 + 20.1 * i);
  const leaving = (energy: number) => {
    const x = 2e-6 * film * massAbsorption(composition, energy);
    return x ? (1 - Math.exp(-x)) / x : 1;
  };
  const bulk = film ? undefined : matrixEffects(composition, geometry);
  const lines = Object.entries(composition).flatMap(([element, weight]) =>
    linesOf(element, beamEnergy).map((line) => {
      const emitted = bulk?.(line) ?? (line.yield / elementOf(element).mass) * leaving(line.energy);
      return [line.energy, weight * emitted * efficiency(line.energy, detector)];
    }),
  );
  const whole = sum(lines.map(([, area]) => area));
  const strong = lines.filter(([, area]) => area > 0.01 * whole);
  const peaks = [
    ...lines,
    ...lines.map(([energy, area]) => [energy - 1740, area * escapeFraction(energy)]),
    ...strong.flatMap(([a, first]) =>
      strong.map(([b, second]) => [a + b, (pileUp * first * second) / whole]),
    ),
  ].filter(([energy]) => energy > 0);
  const above = energies.map((energy) => Math.max(energy, 100));
  const continuum = (
    film
      ? thinContinuum(above, composition, beamEnergy)
      : bulkContinuum(above, composition, geometry)
  ).map((value, i) => value * leaving(above[i]) * efficiency(above[i], detector));
  const level = (film ? 1e5 : 4e5) / sum(continuum);
  const random = new Random(3);
  const counts = energies.map((at, i) => {
    let mean = (level * (continuum[i] * 2 + (continuum[i - 1] ?? 0) + (continuum[i + 1] ?? 0))) / 4;
    for (const [energy, area] of peaks) {
      const sigma = Math.hypot(Math.sqrt(138 ** 2 + 2.45 * (energy - 5899)) / 2.3548, 5.8);
      if (Math.abs(at - energy) < 6 * sigma)
        mean +=
          ((1e6 * area) / whole) *
          (20.1 / sigma / 2.5066) *
          Math.exp(-0.5 * ((at - energy) / sigma) ** 2);
    }
    return random.poisson(mean);
  });
  return { counts, offset: 0, step: 20, metadata: {}, ...geometry };
}

const run = (spectrum: Counted, elements: string[], more: Partial<Task> = {}) =>
  quantifyWithoutStandards({ kind: 'sem', spectrum, elements, ignore: [], standards: [], ...more });

const warnings = ({ diagnostics }: Answer) =>
  diagnostics.filter(({ severity }) => severity === 'warning').map(({ code }) => code);

function expectComposition({ composition }: Answer, truth: PerElement, tolerance: number) {
  for (const [element, weight] of Object.entries(truth))
    expect(Math.abs(composition[element].weightFraction / weight - 1), element).toBeLessThan(
      tolerance,
    );
}

describe('a thick sample without standards', () => {
  const olivine = simulate(OLIVINE, { pileUp: 0.01 });
  const elements = Object.keys(OLIVINE);

  test('gives the composition, the energy scale and the resolution, and no absent element', () => {
    const answer = run(olivine, [...elements, 'V']);
    expectComposition(answer, OLIVINE, 0.04);
    expect(warnings(answer)).toEqual([]);
    expect(answer.redChisq).toBeLessThan(1.5);
    expect(Math.abs(answer.resolution! - 138)).toBeLessThan(2);
    expect(Math.abs(answer.curves.energy[320] - (-25 + 20.1 * 320))).toBeLessThan(3);
    expect(answer.composition.V.detected).toBe(false);
    expect(answer.composition.V.detectionLimit).toBeLessThan(0.003);
    expect(answer.artefacts!.map(({ name }) => name)).toContain('Mg_Ka + Si_Ka sum');
    expect(dot(answer.recipe.filters.Fe, olivine.counts)).toBeCloseTo(
      answer.composition.Fe.weightFraction,
      3,
    );
  });

  test('takes oxygen by stoichiometry behind a beryllium window, which hides its line', () => {
    const spectrum = simulate(OLIVINE, { detector: { ...DEFAULT_DETECTOR, window: 'beryllium' } });
    expectComposition(run(spectrum, elements, { oxygenByStoichiometry: true }), OLIVINE, 0.05);
    expect(() => run(spectrum, elements)).toThrow(/O has no line .* stoichiometry/);
  });

  test('parts sulphur K from lead M', () => {
    const galena = { S: 0.134, Pb: 0.866 };
    expectComposition(run(simulate(galena), ['S', 'Pb']), galena, 0.1);
  });

  test('warns of a missing element and of a wrong beam energy', () => {
    expect(warnings(run(olivine, ['O', 'Mg', 'Si']))).toContain('unexplained-peak');
    for (const beamEnergy of [11, 17])
      expect(warnings(run({ ...olivine, beamEnergy }, elements))).toContain('continuum-end');
  });

  test('proposes no element for an escape or a sum peak', () => {
    const fluorite = simulate({ F: 0.487, Ca: 0.513 }, { pileUp: 0.02 });
    expect(proposeEdsElements(fluorite, 'sem')).toEqual(['F', 'Ca']);
  });

  test('refuses an empty spectrum', () => {
    expect(() => run({ ...olivine, counts: new Float64Array(800) }, elements)).toThrow(/no counts/);
  });
});

describe('a thin film', () => {
  const film = simulate(OLIVINE, {
    beamEnergy: 200,
    film: 60,
    detector: { ...DEFAULT_DETECTOR, window: 'none' },
  });
  const elements = Object.keys(OLIVINE);

  test('is corrected for absorption', () => {
    expectComposition(run(film, elements, { kind: 'tem', massThickness: 60 }), OLIVINE, 0.03);
  });

  test('takes the k-factors that are given, for every element', () => {
    const ratio = (kFactors: Record<string, number>) => {
      const { Fe, Si } = run(film, elements, {
        kind: 'tem',
        ignore: ['O', 'Mg'],
        kFactors,
      }).composition;
      return Fe.weightFraction / Si.weightFraction;
    };
    expect(ratio({ Si: 1, Fe_Ka: 3 }) / ratio({ Si: 1, Fe: 1 })).toBeCloseTo(3, 2);
    expect(() => ratio({ Si: 1 })).toThrow(/no k-factor for Fe/);
  });
});

test('a linear model finds amounts that are not negative and fit at least as well as the true ones', () => {
  const amounts = fc.array(fc.integer({ min: 0, max: 5 }), { minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(amounts, fc.nat(1000), (truth, seed) => {
      const random = new Random(seed);
      const draw = () => Float64Array.from({ length: 30 }, () => random.normal());
      const [model, noise] = [new LinearModel(), draw()];
      for (const values of truth.map(draw)) model.addPositive({ from: 0, values });
      const data = noise.map(
        (value, i) => value + sum(truth.map((amount, k) => amount * model.shapes[k].values[i])),
      );
      const solution = model.solve(data, new Float64Array(30).fill(1));
      expect(Math.min(...solution.amounts)).toBeGreaterThanOrEqual(0);
      expect(solution.cost).toBeLessThan(dot(noise, noise) + 1e-6);
    }),
    { seed: 1, numRuns: 40 },
  );
});
