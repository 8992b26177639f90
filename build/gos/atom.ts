// The self-consistent Hartree-Slater field of a neutral atom, with Latter's tail. In atomic units.
import { boundOrbital, makeGrid, type Field, type Grid, type Orbital } from './radial.ts';

export interface Level extends Orbital {
  electrons: number;
}

export interface Atom extends Field {
  /** The occupied levels, then the empty ones. */
  levels: Level[];
}

const FILLING_ORDER = '1s 2s 2p 3s 3p 4s 3d 4p 5s 4d 5p 6s 4f 5d 6p 7s 5f 6d'.split(' ');
/** Ground states that depart from that order, by Z: from where, to where, and how many electrons. */
const MOVED: Partial<Record<number, [string, string, number]>> = {
  24: ['4s', '3d', 1],
  29: ['4s', '3d', 1],
  41: ['5s', '4d', 1],
  42: ['5s', '4d', 1],
  44: ['5s', '4d', 1],
  45: ['5s', '4d', 1],
  46: ['5s', '4d', 2],
  47: ['5s', '4d', 1],
  57: ['4f', '5d', 1],
  58: ['4f', '5d', 1],
  64: ['4f', '5d', 1],
  78: ['6s', '5d', 1],
  79: ['6s', '5d', 1],
  89: ['5f', '6d', 1],
  90: ['5f', '6d', 2],
  91: ['5f', '6d', 1],
  92: ['5f', '6d', 1],
};
/** Empty levels up to this n fit on the grid. Those above lie within about 0.5 eV of the onset. */
const HIGHEST_SHELL = 8;
/** The part of each new potential that is taken. More makes the 4f shell swing between its two wells. */
const MIXING = 0.3;
/** Of r V, in units of charge. */
const TOLERANCE = 1e-5;

function configuration(z: number): { n: number; l: number; electrons: number }[] {
  const [from, to, moved = 0] = MOVED[z] ?? [];
  let left = z;
  return FILLING_ORDER.map((name) => {
    const l = 'spdf'.indexOf(name[1]);
    const filled = Math.min(left, 4 * l + 2);
    left -= filled;
    const electrons = filled + (name === to ? moved : name === from ? -moved : 0);
    return { n: Number(name[0]), l, electrons };
  }).filter(({ electrons }) => electrons > 0);
}

function potentialOf(z: number, { r, slope, step }: Grid, levels: Level[]): Float64Array {
  const charge = new Float64Array(r.length);
  for (const { wave, electrons } of levels)
    for (let i = 0; i < r.length; i++) charge[i] += electrons * wave[i] * wave[i];
  const potential = new Float64Array(r.length);
  let inside = 0;
  let outside = charge.reduce((sum, value, i) => sum + (value * slope[i] * step) / r[i], 0);
  for (let i = 0; i < r.length; i++) {
    const shell = charge[i] * slope[i] * step;
    const exchange = -1.5 * Math.cbrt((3 * charge[i]) / (2 * Math.PI * r[i]) ** 2);
    // Latter: far out, an electron sees the ion that it leaves behind.
    potential[i] = Math.min((inside - z) / r[i] + outside + exchange, -1 / r[i]);
    inside += shell;
    outside -= shell / r[i];
  }
  return potential;
}

export const atomGrid = (z: number): Grid => makeGrid(z, 0.02, 0.1);

/** Adds the empty s, p, d and f levels of a field to the occupied ones. */
export function withEmptyLevels(field: Field, occupied: Level[]): Atom {
  const levels = [...occupied];
  for (let l = 0; l <= 3; l++)
    for (let n = l + 1; n <= HIGHEST_SHELL; n++)
      if (!occupied.some((level) => level.n === n && level.l === l))
        levels.push({ ...boundOrbital(field, n, l), electrons: 0 });
  return { ...field, levels };
}

export function solveAtom(z: number): Atom {
  const grid = atomGrid(z);
  // The start is close to the Thomas-Fermi atom.
  const potential = grid.r.map((r) => -(1 + (z - 1) / (1 + 0.6 * Math.cbrt(z) * r) ** 2) / r);
  const field = { z, grid, potential };
  const shells = configuration(z);
  let levels: Level[] = [];
  for (let pass = 0; pass < 300; pass++) {
    levels = shells.map(({ n, l, electrons }, i) => ({
      ...boundOrbital(field, n, l, levels.at(i)?.energy),
      electrons,
    }));
    const next = potentialOf(z, grid, levels);
    if (next.every((value, i) => Math.abs(value - potential[i]) * grid.r[i] < TOLERANCE))
      return withEmptyLevels(field, levels);
    next.forEach((value, i) => (potential[i] += MIXING * (value - potential[i])));
  }
  throw new Error(`the field of Z = ${z} did not settle`);
}
