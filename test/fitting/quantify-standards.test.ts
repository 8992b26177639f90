import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FWHM_PER_SIGMA } from '../../core/fitting/components/features.ts';
import { parseComposition } from '../../core/fitting/quantify/formula.ts';
import { channelsOf, filteredOn } from '../../core/fitting/quantify/standards/channels.ts';
import { covarianceOf, fitFiltered } from '../../core/fitting/quantify/standards/filtered-fit.ts';
import { quantifyWithStandards } from '../../core/fitting/quantify/standards/standards.ts';
import type { Counted, PerElement, Task } from '../../core/fitting/quantify/types.ts';
import { massAbsorption } from '../../core/fitting/quantify/xray/absorption.ts';
import { matrixEffects } from '../../core/fitting/quantify/xray/bulk.ts';
import { DEFAULT_DETECTOR, efficiency } from '../../core/fitting/quantify/xray/detector.ts';
import { linesOf } from '../../core/fitting/quantify/xray/lines.ts';
import { Random } from '../../core/numerics/random.ts';
import { mean } from '../../core/numerics/statistics.ts';
import { dot } from '../../core/numerics/vectors.ts';

const GEOMETRY = { beamEnergy: 12, takeOffAngle: 30 };

/** Without noise. It shares the product's physics, so it tests the fit and the iteration, not XPP. */
function simulate(
  weights: PerElement,
  { shift = 0, gain = 0, resolution = 128, liveTime = 100, coat = 0, step = 10 } = {},
): Counted {
  const emitted = matrixEffects(weights, GEOMETRY);
  const counts = Float64Array.from(
    { length: 7500 / step },
    (_, i) => step * (3 - (i * step) / 4000),
  );
  const add = (energy: number, photons: number) => {
    const sigma = Math.sqrt(resolution ** 2 + 2.5 * (energy - 5899)) / FWHM_PER_SIGMA;
    const height = (4e7 * photons * efficiency(energy, DEFAULT_DETECTOR) * step) / sigma;
    for (let i = 0; i < counts.length; i++)
      counts[i] +=
        (height * Math.exp(-0.5 * (((i * step - shift) / (1 + gain) - energy) / sigma) ** 2)) /
        (1 + gain);
  };
  const carbon = coat * 2e-7;
  for (const [element, weight] of Object.entries(weights))
    for (const line of linesOf(element, GEOMETRY.beamEnergy))
      if (line.energy > 200)
        add(
          line.energy,
          weight * emitted(line) * Math.exp(-2 * carbon * massAbsorption({ C: 1 }, line.energy)),
        );
  for (const line of linesOf('C', GEOMETRY.beamEnergy))
    add(line.energy, (1.5 * line.yield * carbon * 6.022e23) / 12.011);
  return {
    counts: counts.map((count) => count * liveTime),
    offset: 0,
    step,
    metadata: {},
    liveTime,
    probeCurrent: 1,
    ...GEOMETRY,
  };
}

function standard(name: string, options = {}) {
  const weightFractions = parseComposition(name);
  return { name, weightFractions, spectrum: simulate(weightFractions, options) };
}

const ENSTATITE = parseComposition('MgSiO3');
const OXIDES = [standard('MgO'), standard('SiO2')];
const task = (changes: Partial<Task> = {}): Task => ({
  kind: 'sem',
  spectrum: simulate(ENSTATITE),
  elements: ['O', 'Mg', 'Si'],
  ignore: [],
  standards: OXIDES,
  ...changes,
});

function expectComposition(given: Task, truth: PerElement, tolerance = 0.005) {
  const answer = quantifyWithStandards(given);
  for (const [element, weight] of Object.entries(truth))
    expect(Math.abs(answer.composition[element].weightFraction / weight - 1), element).toBeLessThan(
      tolerance,
    );
  return answer;
}

const warningsOf = ({ diagnostics }: ReturnType<typeof quantifyWithStandards>) =>
  diagnostics.filter(({ severity }) => severity === 'warning').map(({ code }) => code);

describe('the filtered fit', () => {
  const flat = { counts: new Float64Array(200), offset: 1000, step: 10, metadata: {} };

  it('gives 0 on a straight background, and its transpose gives the same sums', () => {
    const property = fc.property(fc.integer({ min: 2, max: 40 }), fc.integer(), (step, seed) => {
      const random = new Random(seed);
      const { topHat, energies } = channelsOf({ ...flat, step }, 20);
      const line = topHat.apply(energies.map((energy) => 50 - 0.01 * energy));
      expect(Math.max(...line.map(Math.abs))).toBeLessThan(1e-9);
      const [a, b] = [0, 1].map(() => energies.map(() => random.normal()));
      expect(dot(topHat.transposed(a), b)).toBeCloseTo(dot(a, topHat.apply(b)), 9);
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  it('states the scatter of repeats, although filtered channels are correlated', () => {
    const channels = channelsOf(flat, 20);
    const peak = (centre: number) =>
      channels.energies.map((e) => Math.exp(-0.5 * ((e - centre) / 35) ** 2));
    const { topHat } = channels;
    const random = new Random(3);
    const [big, small] = [peak(2003), peak(2063)];
    const errors = Array.from({ length: 150 }, () => {
      const counts = big.map((value, i) => {
        const expected = 500 + 5000 * value + 400 * small[i];
        return expected + Math.sqrt(expected) * random.normal();
      });
      const fit = fitFiltered(channels, filteredOn(channels, { ...flat, counts }), {
        at: ([shift]) => [2000, 2060].map((centre) => topHat.apply(peak(centre + shift))),
        spreads: [30],
        starts: [[0]],
      });
      const filter = topHat.transposed(fit.estimators[1]);
      return (fit.amplitudes[1] - 400) / Math.sqrt(covarianceOf(filter, filter, counts));
    });
    expect(Math.abs(mean(errors))).toBeLessThan(0.25);
    expect(Math.abs(Math.sqrt(mean(errors.map((error) => error ** 2))) - 1)).toBeLessThan(0.15);
  });
});

describe('quantification with standards', () => {
  it('allows for another dose, energy scale, resolution and coat, and gives a limit for an absent element', () => {
    const spectrum = simulate(ENSTATITE, {
      shift: 25,
      gain: -0.008,
      resolution: 129,
      liveTime: 30,
      coat: 20,
    });
    const standards = [...OXIDES, standard('Ti', { step: 5 })];
    const answer = expectComposition(
      task({ spectrum, standards, elements: ['O', 'Mg', 'Si', 'Ti'] }),
      ENSTATITE,
      0.01,
    );
    expect(warningsOf(answer)).toEqual([]);
    expect(answer.diagnostics.map(({ code }) => code)).toContain('carbon-coat');
    expect(answer.composition.Ti).toMatchObject({ detected: false, signal: 'Ti_Ka' });
    expect(answer.composition.Ti.detectionLimit).toBeGreaterThan(1e-5);
    expect(answer.composition.Ti.detectionLimit).toBeLessThan(2e-3);
    const { filters, weightPerSignal } = answer.recipe;
    expect(dot(filters.Mg, spectrum.counts) * weightPerSignal.Mg).toBeCloseTo(
      answer.composition.Mg.weightFraction,
      4,
    );
  });

  it('parts Ti K from Ba L, even where the one standard holds both', () => {
    const truth = { O: 0.2, Ti: 0.05, Ba: 0.75 };
    const given = { spectrum: simulate(truth, { shift: -10 }), standards: [standard('BaTiO3')] };
    expectComposition(task({ ...given, elements: Object.keys(truth) }), truth, 0.02);
  });

  it('parts F K from Fe L, and measures iron by its K lines', () => {
    const truth = { F: 0.05, Fe: 0.95 };
    const given = { spectrum: simulate(truth), standards: [standard('Fe'), standard('MgF2')] };
    const answer = expectComposition(task({ ...given, elements: ['F', 'Fe'] }), truth, 0.02);
    expect(answer.composition.Fe.signal).toBe('Fe_Ka');
  });

  it('takes oxygen by stoichiometry, with no standard for it', () => {
    const standards = [standard('Mg'), standard('Si')];
    expect(() => quantifyWithStandards(task({ standards }))).toThrow(/no standard holds O/);
    expectComposition(task({ standards, oxygenByStoichiometry: true }), ENSTATITE);
  });

  it('warns of a peak and a total that an element left out explains, and fits one that is ignored', () => {
    const spectrum = simulate({ Si: 0.8, Ca: 0.2 });
    const left = quantifyWithStandards(task({ spectrum, elements: ['Si'] }));
    expect(warningsOf(left)).toEqual(['implausible-total', 'unexplained-peak']);
    const ignored = quantifyWithStandards(
      task({ spectrum, elements: ['Si', 'Ca'], ignore: ['Ca'] }),
    );
    expect(warningsOf(ignored)).toEqual(['implausible-total']);
    expect(Object.keys(ignored.composition)).toEqual(['Si']);
    expect(ignored.total).toBeCloseTo(0.8, 1);
  });

  it('warns of standards that disagree', () => {
    const wrong = { ...OXIDES[0], spectrum: { ...OXIDES[0].spectrum, probeCurrent: 2 } };
    expect(warningsOf(quantifyWithStandards(task({ standards: [wrong, OXIDES[1]] })))).toContain(
      'standards-disagree',
    );
  });

  it('refuses spectra that cannot be compared', () => {
    const withStandard = (changes: Partial<Counted>) => () =>
      quantifyWithStandards(
        task({
          standards: [{ ...OXIDES[0], spectrum: { ...OXIDES[0].spectrum, ...changes } }, OXIDES[1]],
        }),
      );
    const spectrum = { ...simulate(ENSTATITE), liveTime: undefined };
    expect(() => quantifyWithStandards(task({ spectrum }))).toThrow(/the sample .*`liveTime`/);
    expect(withStandard({ probeCurrent: 0 })).toThrow(/standard MgO .*`probeCurrent`/);
    expect(withStandard({ beamEnergy: 15 })).toThrow(/at 15 keV and the sample at 12 keV/);
    expect(withStandard({ counts: OXIDES[1].spectrum.counts })).toThrow(/no line of Mg is clear/);
  });
});
