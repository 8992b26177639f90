import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { gainChanges, usableStretches } from '../../../core/fitting/quantify/eels/channels.ts';
import { quantifyEels } from '../../../core/fitting/quantify/eels/eels.ts';
import { proposeEelsElements } from '../../../core/fitting/quantify/eels/propose.ts';
import {
  edgeCrossSection,
  whiteLineStrength,
} from '../../../core/fitting/quantify/gos/cross-section.ts';
import { edgesOf } from '../../../core/fitting/quantify/gos/edges.ts';
import type { Answer, Counted, Task } from '../../../core/fitting/quantify/types.ts';
import { Random } from '../../../core/numerics/random.ts';
import { dot } from '../../../core/numerics/vectors.ts';

const OPTICS = { beamEnergy: 200, convergence: 5, collection: 20 };
const [START, STEP, SIZE, PLASMON] = [400, 2, 300, 22];
const MN2O3 = { O: 60, Mn: 40 };
const bell = (x: number, width: number) => Math.exp(-0.5 * (x / width) ** 2);
/** The chance per eV of a further loss: Poisson's orders of a plasmon, each wider than the last. */
const scattering = (loss: number, t: number) =>
  [1, 1, 2, 6, 24, 120, 720].reduce((sum, factorial, n) => {
    const width = 1.5 + 3 * n;
    const chance = (Math.exp(-t) * t ** n) / factorial;
    return sum + (chance * bell(loss - n * PLASMON, width)) / width / Math.sqrt(2 * Math.PI);
  }, 0);
const counted = (counts: Float64Array, offset: number, step: number): Counted => ({
  ...OPTICS,
  counts,
  offset,
  step,
  metadata: {},
});

/** Edges with an ion's stronger white lines and plasmon echoes, on a background that is no single power law. */
function expected(atoms: Record<string, number>, thickness = 0.5): Float64Array {
  const energies = Float64Array.from({ length: SIZE }, (_, i) => START + i * STEP);
  const counts = energies.map(
    (energy) => 6e4 * (energy / START) ** -3.5 + 2e4 * (START / energy) ** 2,
  );
  for (const [element, amount] of Object.entries(atoms))
    for (const edge of edgesOf(element).filter(({ onset }) => onset > START && onset < 1000)) {
      const single = edgeCrossSection(edge, energies, OPTICS);
      const line = (1.2 * whiteLineStrength(edge, OPTICS)) / 1.5 / Math.sqrt(2 * Math.PI);
      energies.forEach((energy, i) => (single[i] += line * bell(energy - edge.onset - 5, 1.5)));
      for (let lag = -3; lag < 100; lag++) {
        const chance = STEP * scattering(lag * STEP, thickness);
        for (let i = Math.max(0, lag); i < Math.min(SIZE, SIZE + lag); i++)
          counts[i] += 10 * amount * chance * single[i - lag];
      }
    }
  return counts;
}

function noisy(means: Float64Array, seed = 1, shift = 0): Counted {
  const random = new Random(seed);
  return counted(
    means.map((mean) => random.poisson(mean)),
    START + shift,
    STEP,
  );
}

function lowLossOf(thickness: number, shift = 0): Counted {
  const counts = Float64Array.from(
    { length: 400 },
    (_, i) => 1e6 * scattering(i / 2 - 30, thickness),
  );
  return counted(counts, shift - 30, 0.5);
}

const run = (spectrum: Counted, more: Partial<Task> = {}) =>
  quantifyEels({
    kind: 'eels',
    spectrum,
    elements: ['O', 'Mn'],
    ignore: [],
    standards: [],
    ...more,
  });
const codes = ({ diagnostics }: Answer) => diagnostics.map(({ code }) => code);
const miss = ({ composition }: Answer) => Math.abs(composition.Mn.atomicFraction - 0.4);

describe('hands-free EELS', () => {
  const means = expected(MN2O3);
  const bare = expected({});
  const lowLoss = lowLossOf(0.5);

  it('aligns on the low loss, measures t/λ and undoes plural scattering', () => {
    const answer = run(noisy(expected(MN2O3, 1), 1, 17), { lowLoss: lowLossOf(1, 17) });
    expect(answer.relativeThickness).toBeCloseTo(1, 2);
    expect(answer.curves.energy[0]).toBeCloseTo(START, 1);
    expect(miss(answer)).toBeLessThan(0.015);
    expect(codes(answer)).toEqual(['low-loss', 'mixed-shells']);
  });

  it('needs neither a low loss nor a true axis', () => {
    const answer = run(noisy(means, 2, -7));
    expect(miss(answer)).toBeLessThan(0.025);
    expect(codes(answer)).toEqual(expect.arrayContaining(['no-low-loss', 'axis-shifted']));
  });

  it('gives a counting error that matches the scatter, whatever the gain', () => {
    const shares = Array.from({ length: 10 }, (_, seed) => {
      const spectrum = noisy(
        means.map((value) => value / 20),
        seed,
      );
      spectrum.counts = spectrum.counts.map((value) => 30 * value);
      return run(spectrum, { lowLoss }).composition.Mn;
    });
    const mean = shares.reduce((sum, share) => sum + share.atomicFraction, 0) / 10;
    const scatter = Math.hypot(...shares.map((share) => share.atomicFraction - mean)) / 3;
    expect(scatter / shares[0].atomicCountingStd).toBeGreaterThan(0.5);
    expect(scatter / shares[0].atomicCountingStd).toBeLessThan(1.6);
    expect(shares[0].atomicStd).toBeGreaterThan(2 * shares[0].atomicCountingStd);
  });

  it('gives curves that add up, and filters that give the composition', () => {
    const spectrum = noisy(means);
    const { curves, recipe, composition } = run(spectrum, { lowLoss });
    const { model, background, elements } = curves;
    expect(background[200] + elements.O[200] + elements.Mn[200]).toBeCloseTo(model[200], 5);
    const [O, Mn] = ['O', 'Mn'].map(
      (symbol) => dot(recipe.filters[symbol], spectrum.counts) * recipe.weightPerSignal[symbol],
    );
    expect(Mn / (O + Mn)).toBeCloseTo(composition.Mn.weightFraction, 6);
  });

  it('passes over padding, a ramp, a spike and missing channels', () => {
    const spectrum = noisy(means);
    spectrum.counts.fill(0, 0, 5).fill(0, -6).fill(NaN, 230, 233);
    for (let i = 5; i < 12; i++) spectrum.counts[i] *= (i - 4) / 8;
    spectrum.counts[45] *= 4;
    const answer = run(spectrum, { lowLoss });
    expect(miss(answer)).toBeLessThan(0.02);
    expect(codes(answer)).toEqual(['channels-dropped', 'low-loss', 'mixed-shells']);
  });

  it('keeps each stretch to one gain', () => {
    const splice = fc.record({
      at: fc.integer({ min: 40, max: 250 }),
      gain: fc.constantFrom(0.01, 100),
    });
    const check = ({ at, gain }: { at: number; gain: number }) => {
      const spectrum = noisy(bare, at);
      spectrum.counts = spectrum.counts.map((value, i) => (i < at ? value : value * gain));
      expect(gainChanges(spectrum)).toEqual([at]);
      expect(usableStretches(spectrum).map(({ from, to }) => to <= at || from >= at)).toEqual([
        true,
        true,
      ]);
    };
    fc.assert(fc.property(splice, check), { seed: 1, numRuns: 6 });
  });

  it('warns of a smaller splice', () => {
    const spliced = means.map((value, i) => (i < 45 ? value : value / 2));
    expect(codes(run(noisy(spliced), { lowLoss }))).toContain('poor-fit');
  });

  it('gives a limit for an absent element, and no number for one out of range', () => {
    const answer = run(noisy(means), { lowLoss, elements: ['O', 'Mn', 'Ni', 'Sr'] });
    expect(Object.keys(answer.composition)).toEqual(['O', 'Mn', 'Ni']);
    expect(codes(answer)).toContain('no-edge-in-range');
    expect(answer.composition.Ni.detected).toBe(false);
    expect(answer.composition.Ni.detectionLimit).toBeGreaterThan(0);
    expect(answer.composition.Ni.detectionLimit).toBeLessThan(0.1);
  });

  it('proposes the elements, names one that was left out, and can ignore it', () => {
    const spectrum = noisy(expected({ ...MN2O3, Ni: 30 }));
    expect(proposeEelsElements(spectrum)).toEqual(['O', 'Mn', 'Ni']);
    expect(proposeEelsElements(noisy(bare))).toEqual([]);
    const { diagnostics } = run(spectrum, { lowLoss });
    expect(diagnostics.find(({ code }) => code === 'unexplained-edge')?.message).toContain('Ni_L3');
    const ignoring = run(spectrum, { lowLoss, elements: ['O', 'Mn', 'Ni'], ignore: ['Ni'] });
    expect(miss(ignoring)).toBeLessThan(0.02);
  });

  it('says why it cannot answer', () => {
    expect(() => run(noisy(means), { elements: ['Sr'] })).toThrow(/no major edge of Sr/);
    expect(() => run(noisy(means), { lowLoss: noisy(means) })).toThrow(/zero-loss peak/);
    expect(() => run(counted(new Float64Array(SIZE), START, STEP))).toThrow(/usable channels/);
  });
});
