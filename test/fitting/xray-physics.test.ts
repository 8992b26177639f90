import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ELEMENTS } from '../../core/fitting/elements.ts';
import { massAbsorption } from '../../core/fitting/quantify/xray/absorption.ts';
import { emittedIntensity, relativeError } from '../../core/fitting/quantify/xray/bulk.ts';
import { bulkContinuum, thinContinuum } from '../../core/fitting/quantify/xray/continuum.ts';
import {
  DEFAULT_DETECTOR,
  efficiency,
  escapeFraction,
} from '../../core/fitting/quantify/xray/detector.ts';
import { ionisationCrossSection } from '../../core/fitting/quantify/xray/ionisation.ts';
import { linesOf } from '../../core/fitting/quantify/xray/lines.ts';
import { atomOf, mixtureOf, SHELLS } from '../../core/fitting/quantify/xray/table.ts';
import {
  crossSectionExponent,
  depthDistribution,
  emergingArea,
  targetOf,
} from '../../core/fitting/quantify/xray/xpp.ts';

const miss = (value: number, truth: number) => Math.abs(value / truth - 1);
const lineOf = (element: string, name: string, beamEnergy = 20) =>
  linesOf(element, beamEnergy).find((line) => line.name === name)!;
const at = (beamEnergy: number, takeOffAngle = 40) => ({ beamEnergy, takeOffAngle });

describe('absorption', () => {
  it.each([
    ['Fe', 8048, 302, 0.03],
    ['Al', 1740, 3200, 0.03],
    ['O', 1254, 2480, 0.03],
    ['Pb', 100_000, 5.24, 0.03],
    ['Al', 100_000, 0.0184, 0.03],
    ['C', 20_000, 0.218, 0.03],
    ['Si', 525, 8790, 0.1],
    ['N', 183.3, 10_100, 0.15],
  ])('of %s at %d eV is the known one', (element, energy, known, tolerance) => {
    expect(miss(massAbsorption({ [element]: 1 }, energy), known)).toBeLessThan(tolerance);
  });

  it('is above 0 from 50 eV to 300 keV, and jumps at the K and L3 edges', () => {
    for (const { symbol, edges } of ELEMENTS) {
      const mu = (energy: number) => massAbsorption({ [symbol]: 1 }, energy);
      expect(Math.min(...[50, 183, 1e3, 3e5].map(mu)), symbol).toBeGreaterThan(0);
      for (const edge of [edges.K ?? 0, edges.L3 ?? 0].filter((energy) => energy > 150))
        expect(mu(edge + 0.2) / mu(edge - 0.2), symbol).toBeGreaterThan(1.5);
    }
  });
});

describe('ionisation', () => {
  // Barns at 10, 20 and 200 keV from Bote and Salvat's own coefficients, which the table leaves out.
  it.each([
    ['N', 'K', [79360.0, 48250.0, 10400.0]],
    ['Al', 'K', [11960.0, 8465.0, 2143.0]],
    ['Cu', 'K', [90.6, 392.0, 234.9]],
    ['Ag', 'L3', [7021.0, 5818.0, 1726.0]],
    ['Gd', 'L2', [326.3, 632.4, 283.2]],
    ['W', 'M5', [36140.0, 25530.0, 6871.0]],
  ])('of %s %s lies where its neighbours put it', (element, shell, barns) => {
    [1e4, 2e4, 2e5].forEach((energy, i) => {
      const found = ionisationCrossSection(atomOf(element), SHELLS.indexOf(shell), energy);
      expect(miss(found * 1e24, barns[i])).toBeLessThan(0.02);
    });
  });

  // The published fits for Si L2 are themselves 6 % apart. A mistyped coefficient shows as more.
  it('is 0 at the edge, and its two fits meet for every subshell that gives a line', () => {
    for (const atom of ELEMENTS.map(({ symbol }) => atomOf(symbol)))
      for (const shell of new Set(atom.lines.map((line) => line[1]))) {
        const sigma = (u: number) => ionisationCrossSection(atom, shell, u * atom.edges[shell]);
        expect(sigma(1)).toBe(0);
        if (16 * atom.edges[shell] < 3e5)
          expect(miss(sigma(15.999), sigma(16.001)), atom.symbol + SHELLS[shell]).toBeLessThan(
            0.07,
          );
      }
  });
});

describe('lines', () => {
  it.each([
    ['Be', 'Ka1', 109],
    ['B', 'Ka1', 183],
    ['Ca', 'Ll', 303],
    ['Ba', 'Mg', 973],
    ['La', 'Ma1', 833],
    ['Ce', 'Ma1', 883],
    ['Nd', 'Ma1', 978],
    ['Sm', 'Ma1', 1081],
    ['Au', 'Ma1', 2123],
  ])('has %s %s', (element, name, energy) => {
    expect(Math.abs(lineOf(element, name).energy - energy)).toBeLessThan(6);
  });

  it('leaves out what the beam cannot excite, and keeps the weak M2 lines of gold weak', () => {
    expect(new Set(linesOf('Fe', 7).map((line) => line.family))).toEqual(new Set(['L']));
    expect(lineOf('Au', 'M2N4').yield / lineOf('Au', 'Ma1').yield).toBeLessThan(0.03);
  });
});

describe('the matrix correction', () => {
  // NIST's values for its glass K240, from the tests of NeXLMatrixCorrection against DTSA-II.
  const k240 = {
    O: 0.340023,
    Mg: 0.030154,
    Si: 0.186986,
    Ti: 0.05995,
    Zn: 0.040168,
    Zr: 0.07403,
    Ba: 0.268689,
  };

  it.each([
    ['O', 'Ka1', { a: 6754, b: 7788, surface: 1.63011, area: 0.0016734 }],
    ['Mg', 'Ka1', { a: 6681, b: 7973, surface: 1.620603, area: 0.001468275 }],
    ['Zr', 'La1', { a: 6668, b: 8239, surface: 1.60571, area: 0.0012887 }],
  ])("gives NIST's depth distribution for %s %s", (element, name, known) => {
    const { family, edge } = lineOf(element, name);
    const exponent = crossSectionExponent(family, atomOf(element).z);
    const depth = depthDistribution(targetOf(mixtureOf(k240)), 20, edge / 1000, exponent);
    for (const key of ['a', 'b', 'surface', 'area'] as const)
      expect(miss(depth[key], known[key]), key).toBeLessThan(0.003);
    expect(miss(emergingArea(depth, 0), depth.area)).toBeLessThan(1e-9);
  });

  // DTSA-II has other absorption tables, which tells on the soft lines.
  it.each([
    ['O', 'Ka1', { Si: 0.4674, O: 0.5326 }, 0.746227, 0.03],
    ['Si', 'Ka1', { Si: 0.4674, O: 0.5326 }, 0.441263, 0.03],
    ['Zn', 'Ka1', { Zn: 1 }, 0.027776, 0.005],
    ['Ba', 'La1', { Ba: 0.7948, Cl: 0.2052 }, 0.447794, 0.01],
  ])("gives DTSA-II's k-ratio for %s %s in K458", (element, name, standard, known, tolerance) => {
    const k458 = { O: 0.3193, Si: 0.2308, Zn: 0.0307, Ba: 0.4192 };
    const intensity = (composition: Partial<Record<string, number>>) =>
      composition[element]! *
      emittedIntensity(lineOf(element, name, 15), composition as Record<string, number>, at(15));
    expect(miss(intensity(k458) / intensity(standard), known)).toBeLessThan(tolerance);
  });

  it("has Ni excite Fe as Reed's formula does", () => {
    const [fe, ni] = [lineOf('Fe', 'Ka1'), lineOf('Ni', 'Ka1')];
    const alloy = { Fe: 0.1, Ni: 0.9 };
    const mu = massAbsorption(alloy, ni.energy);
    const chi = massAbsorption(alloy, fe.energy) / Math.sin((40 * Math.PI) / 180);
    const [u, v] = [chi / mu, 4.5e5 / (20 ** 1.65 - 8.333 ** 1.65) / mu];
    const reed =
      0.5 *
      0.9 *
      (massAbsorption({ Fe: 1 }, ni.energy) / mu) *
      0.88 *
      0.41 *
      (55.85 / 58.69) *
      ((20 / 8.333 - 1) / (20 / 7.112 - 1)) ** 1.67 *
      (Math.log1p(u) / u + Math.log1p(v) / v);
    const depth = depthDistribution(targetOf(mixtureOf(alloy)), 20, 7.112, 0.86);
    const primary = ((fe.yield * 6.022e23) / 55.85) * emergingArea(depth, chi);
    expect(miss(emittedIntensity(fe, alloy, at(20)) / primary - 1, reed)).toBeLessThan(0.15);
  });

  it('takes no notice of the total or of a weight below 0, and refuses what is no sample', () => {
    const line = lineOf('Fe', 'Ka1');
    expect(emittedIntensity(line, { Fe: 0.9, Ni: -0.01 }, at(20))).toBe(
      emittedIntensity(line, { Fe: 1 }, at(20)),
    );
    expect(() => emittedIntensity(line, { Fe: 0 }, at(20))).toThrow(/weight above 0/);
    expect(() => emittedIntensity(line, { Fe: 1 }, at(20, 0))).toThrow(/take-off angle/);
  });

  it('is less sure of soft lines', () => {
    const error = (element: string, name: string) =>
      relativeError(lineOf(element, name), { Fe: 0.7, O: 0.3 }, at(20));
    expect(error('Fe', 'Ka1')).toBeLessThan(0.015);
    expect(error('O', 'Ka1')).toBeGreaterThan(0.04);
    expect(error('Fe', 'La1')).toBeGreaterThan(0.2);
  });

  it('lets more out at a steeper angle, and has a continuum, for any pair of elements', () => {
    const symbol = fc.constantFrom(...ELEMENTS.slice(3).map((element) => element.symbol));
    const property = fc.property(
      symbol,
      symbol,
      fc.integer({ min: 1, max: 99 }),
      fc.integer({ min: 1, max: 40 }),
      (a, b, share, beam) => {
        const composition = { [a]: share, [b]: 100 - share };
        for (const line of linesOf(a, beam).slice(0, 2)) {
          const low = emittedIntensity(line, composition, at(beam, 20));
          expect(low).toBeGreaterThan(0);
          expect(emittedIntensity(line, composition, at(beam, 70))).toBeGreaterThan(low);
        }
        const energies = [60, 200, 500 * beam, 990 * beam, 1000 * beam - 0.01];
        expect(Math.min(...bulkContinuum(energies, composition, at(beam)))).toBeGreaterThan(0);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

describe('the continuum', () => {
  it('steps down at an edge and ends at the beam energy', () => {
    const [none, below, above, end] = bulkContinuum([-5, 1835, 1845, 20_000], { Si: 1 }, at(20));
    expect([none, end]).toEqual([0, 0]);
    expect(below / above).toBeGreaterThan(2);
  });

  it('falls a little faster than 1/E in a film', () => {
    const [soft, hard, end] = thinContinuum([2000, 20_000, 200_000], { Fe: 1 }, 200);
    expect(soft / hard).toBeGreaterThan(10);
    expect(soft / hard).toBeLessThan(15);
    expect(end).toBe(0);
  });
});

describe('the detector', () => {
  it('counts all that a bare crystal stops, and no oxygen behind beryllium', () => {
    const bare = { ...DEFAULT_DETECTOR, window: 'none' as const, deadLayer: 0 };
    expect(efficiency(525, bare)).toBeCloseTo(1, 9);
    // Silicon absorbs 4.09 cm²/g at 20 keV.
    expect(efficiency(20_000, bare)).toBeCloseTo(1 - Math.exp(-4.09 * 2.33 * 0.045), 2);
    expect(efficiency(525, { ...bare, window: 'beryllium' })).toBeLessThan(0.01);
    expect(efficiency(183, DEFAULT_DETECTOR)).toBeGreaterThan(0.05);
  });

  it('loses about 1 % of Ca Kα and 0.3 % of Fe Kα to escapes, and nothing below its edge', () => {
    expect(escapeFraction(1800)).toBe(0);
    expect(miss(escapeFraction(3690), 0.009)).toBeLessThan(0.2);
    expect(miss(escapeFraction(6400), 0.003)).toBeLessThan(0.2);
  });
});
