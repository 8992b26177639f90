import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { atomGrid, solveAtom, withEmptyLevels } from '../../build/gos/atom.ts';
import { strengthsOf } from '../../build/gos/born.ts';
import { boundOrbital } from '../../build/gos/radial.ts';
import { crossSection, effectiveAngle } from '../../core/fitting/eels/cross-section.ts';
import { ELEMENTS } from '../../core/fitting/elements.ts';
import { withinAperture } from '../../core/fitting/quantify/gos/aperture.ts';
import {
  edgeCrossSection,
  whiteLineStrength,
} from '../../core/fitting/quantify/gos/cross-section.ts';
import { edgesOf } from '../../core/fitting/quantify/gos/edges.ts';
import { cubicAt, energyAt, HARTREE, momentumAxis } from '../../core/fitting/quantify/gos/grid.ts';
import { tableOf } from '../../core/fitting/quantify/gos/table.ts';

const MICROSCOPE = { beamEnergy: 200, convergence: 10, collection: 30 };
const edgeOf = (element, name) => edgesOf(element).find((edge) => edge.name === name);
const misfit = (value, truth) => Math.abs(value / truth - 1);

/** df/dE per eV from the table, at an energy in eV above the onset. */
function tabulated({ rows, rowOf }, excess, q) {
  const logs = rows.map(({ strength }) => Math.log(strength(q)));
  return Math.exp(cubicAt(logs, rowOf(excess)));
}

/** ∫ f dE: Simpson's rule over the first 47 energy nodes, and a power law beyond them. */
function overNodes(energies, values) {
  const power = Math.log(values[46] / values[47]) / Math.log(energies[47] / energies[46]);
  // An inner lobe can flatten the last nodes, but no tail falls more slowly than E^-3.5 in the end.
  const tail = (values[46] * energies[46]) / (Math.max(power, 3.5) - 1);
  return values.slice(0, 47).reduce((sum, value, i) => {
    const width = (cubicAt(energies, i + 0.01) - cubicAt(energies, i - 0.01)) / 0.02;
    return sum + ((i === 0 || i === 46 ? 1 : i % 2 ? 4 : 2) * value * width) / 3;
  }, tail);
}

function ridgeSum(element, name) {
  const { rows, bound } = tableOf(edgeOf(element, name));
  return (
    bound(10) +
    overNodes(
      rows.map(({ loss }) => loss),
      rows.map(({ strength }) => strength(10)),
    )
  );
}

describe('the computation', () => {
  it("gives Bethe's exact strengths for hydrogen, on and off the ridge", () => {
    const grid = atomGrid(1);
    const field = { z: 1, grid, potential: grid.r.map((r) => -1 / r) };
    const atom = withEmptyLevels(field, [{ ...boundOrbital(field, 1, 0), electrons: 1 }]);
    const { continuum, bound } = strengthsOf(atom, atom.levels[0]);
    for (const energy of [1e-6, 0.1, 1, 10, 100]) {
      const momenta = [0, 6, 14, 20, 31].map(momentumAxis(0.5, energy).at);
      const [k, loss] = [Math.sqrt(2 * energy), 2 * energy + 1];
      continuum(energy, momenta).forEach((value, i) => {
        const q = momenta[i];
        const coulomb =
          Math.exp((-2 / k) * Math.atan2(2 * k, q * q - k * k + 1)) /
          -Math.expm1((-2 * Math.PI) / k);
        const exact =
          (256 * loss * (q * q + loss / 3) * coulomb) /
          (((q + k) ** 2 + 1) * ((q - k) ** 2 + 1)) ** 3;
        expect(misfit(value, exact)).toBeLessThan(0.005);
      });
    }
    const lyman = [2, 3, 4, 5, 6, 7, 8].map(
      (n) => (256 * n ** 5 * (n - 1) ** (2 * n - 4)) / (3 * (n + 1) ** (2 * n + 4)),
    );
    expect(bound([0])[0]).toBeCloseTo(
      lyman.reduce((a, b) => a + b),
      4,
    );
  });

  const neon = solveAtom(10);
  const occupied = neon.levels.filter(({ electrons }) => electrons > 0);

  it('obeys the Bethe sum rule for a whole atom', () => {
    const momenta = [0, 1, 3];
    const sums = momenta.map(() => 0);
    for (const level of occupied) {
      const { continuum, bound } = strengthsOf(neon, level);
      const energies = Array.from({ length: 48 }, (_, i) => energyAt(-level.energy, i));
      const rows = energies.map((energy) => continuum(energy, momenta));
      bound(momenta).forEach((value, i) => {
        sums[i] +=
          value +
          overNodes(
            energies,
            rows.map((row) => row[i]),
          );
      });
    }
    // The levels above n = 8 hold the rest.
    for (const sum of sums) expect(misfit(sum, 10)).toBeLessThan(0.005);
  });

  it('is what the table holds', () => {
    const { continuum } = strengthsOf(neon, occupied[0]);
    const table = tableOf(edgeOf('Ne', 'K'));
    for (const excess of [3, 77, 1500])
      for (const q of [0.5, 4, 13])
        expect(
          misfit(tabulated(table, excess, q) * HARTREE, continuum(excess / HARTREE, [q])[0]),
        ).toBeLessThan(0.003);
  });
});

describe('the table', () => {
  it.each([
    ['Li', 'K', 2],
    ['C', 'K', 2],
    ['Si', 'L3', 4],
    ['Ti', 'M2', 2],
    ['Zr', 'N3', 4],
    ['Au', 'O3', 4],
  ])('sums to the electrons of %s %s on the Bethe ridge', (element, name, electrons) => {
    expect(misfit(ridgeSum(element, name), electrons)).toBeLessThan(0.02);
  });

  it('sums to more for Ba N5, by the negative strength of the falls to full levels', () => {
    const barium = solveAtom(56);
    const shell = barium.levels.find(({ n, l }) => n === 4 && l === 2);
    const emptied = { ...barium, levels: [{ ...shell, electrons: 0 }] };
    const falls = barium.levels
      .filter(({ energy }) => energy < shell.energy)
      .reduce((sum, level) => sum + strengthsOf(emptied, level).bound([10])[0], 0);
    expect(misfit(ridgeSum('Ba', 'N5') - 0.6 * falls, 6)).toBeLessThan(0.02);
  });

  // In barn, 200 eV above the onset: CS_Photo_Partial of xraylib 4.0.0, which is relativistic.
  it.each([
    ['B', 'K', 2.837e5],
    ['C', 'K', 2.925e5],
    ['O', 'K', 2.53e5],
    ['Mg', 'K', 1.475e5],
    ['Si', 'K', 1.122e5],
    ['Si', 'L1', 2.103e5],
    ['Si', 'L3', 7.593e5],
    ['Ca', 'L3', 7.084e5],
    ['Ti', 'L2', 3.216e5],
    ['Ti', 'L3', 6.469e5],
    ['Fe', 'K', 3.092e4],
    ['Fe', 'M3', 4.785e5],
    ['Cu', 'L3', 4.591e5],
    ['Sr', 'L3', 2.41e5],
    ['Sr', 'M5', 2.072e6],
    ['Ag', 'M5', 1.64e6],
    ['Ba', 'N5', 5.614e5],
    ['La', 'M4', 6.238e5],
    ['La', 'M5', 9.475e5],
    ['Au', 'M5', 4.377e5],
    ['Au', 'N7', 3.088e6],
    ['U', 'N7', 2.332e6],
    ['U', 'O5', 1.448e5],
  ])("has xraylib's photoionisation of %s %s in the optical limit", (element, name, barn) => {
    const ours = 1.09761e8 * tabulated(tableOf(edgeOf(element, name)), 200, 0);
    // The field leaves relativity out, which shows in the outer shells of the heaviest atoms.
    expect(misfit(ours, barn)).toBeLessThan(name.startsWith('O') ? 0.2 : 0.08);
  });

  it('has every edge from lithium to uranium', () => {
    for (const { symbol, z } of ELEMENTS) {
      const edges = edgesOf(symbol);
      expect(edges.some(({ major }) => major)).toBe(z >= 3 && z <= 92);
      for (const edge of edges) expect(whiteLineStrength(edge, MICROSCOPE)).toBeGreaterThan(0);
    }
    expect(() => tableOf({ ...edgeOf('C', 'K'), name: 'M5' })).toThrow('M5 edge of C');
  });
});

describe('cross-sections', () => {
  const { loss, strength } = tableOf(edgeOf('O', 'K')).rows[15];

  it.each([
    [0, 5],
    [0, 100],
    [8, 10],
    [15, 5],
  ])('agree with Egerton for a slow beam, at %d and %d mrad', (convergence, collection) => {
    const microscope = { beamEnergy: 30, convergence, collection };
    // effectiveAngle takes θE as twice E / γmv², so it is given half the loss.
    const angle = effectiveAngle(loss / 2, microscope);
    const peer = crossSection((_, q2) => strength(Math.sqrt(q2)), loss, 30, angle);
    expect(misfit(withinAperture(strength, loss, microscope), peer)).toBeLessThan(0.01);
  });

  it("add Fano's transverse term for a fast beam", () => {
    const beta2 = 1 - 1 / (1 + 300 / 511) ** 2;
    const ours = withinAperture(() => 1, 100, { beamEnergy: 300, convergence: 0, collection: 50 });
    const logarithm = Math.log1p((50 / (100 / (811 * beta2))) ** 2);
    // Egerton's programs have 3.5166e8 barn for 4π a0², which is 3.5189e8.
    const longitudinal = crossSection(() => 3.5189 / 3.5166, 100, 300, 50);
    expect(ours / longitudinal).toBeCloseTo(1 + (-Math.log(1 - beta2) - beta2) / logarithm, 3);
  });

  it('have white lines where a d or f shell has holes', () => {
    const white = (element, name) => whiteLineStrength(edgeOf(element, name), MICROSCOPE);
    expect(white('Ti', 'L3')).toBeGreaterThan(3 * white('Ni', 'L3'));
    expect(white('Ni', 'L3')).toBeGreaterThan(3 * white('Zn', 'L3'));
    expect(white('La', 'M5')).toBeGreaterThan(30 * white('Lu', 'M5'));
  });

  it('start at the onset, move with it and grow with the aperture', () => {
    const edges = ELEMENTS.flatMap(({ symbol }) => edgesOf(symbol));
    const whole = (min, max) => fc.integer({ min, max });
    fc.assert(
      fc.property(
        fc.constantFrom(...edges),
        whole(60, 300),
        whole(0, 40),
        whole(1, 100),
        (edge, beamEnergy, convergence, more) => {
          const at = (onset, collection) =>
            edgeCrossSection(
              { ...edge, onset },
              Float64Array.of(-1, 0, 40, 900, 9000).map((excess) => onset + excess),
              { beamEnergy, convergence, collection },
            );
          const narrow = at(edge.onset, convergence + more);
          const [moved, wide] = [
            at(edge.onset + 7, convergence + more),
            at(edge.onset, convergence + 2 * more),
          ];
          expect(narrow[0]).toBe(0);
          for (const i of [1, 2, 3, 4]) expect(misfit(moved[i], narrow[i])).toBeLessThan(1e-9);
          for (const i of [1, 2, 3]) expect(wide[i]).toBeGreaterThan(0.999 * narrow[i]);
        },
      ),
      { seed: 16, numRuns: 30 },
    );
  });
});
