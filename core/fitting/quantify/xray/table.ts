import table from '../../../../assets/atomic/xray.json' with { type: 'json' };
import { InputError } from '../../../data/errors.ts';
import { elementOf } from '../../elements.ts';
import type { PerElement } from '../types.ts';

/** The table names a subshell by its index here. */
export const SHELLS = ['K', 'L1', 'L2', 'L3', 'M1', 'M2', 'M3', 'M4', 'M5'];

/** Energies are in eV. */
interface Row {
  /** By subshell, and 0 where the atom has none. */
  edges: number[];
  /** Name, subshell, energy, and photons for each vacancy in that subshell. */
  lines: [string, number, number, number][];
  /** From, to, and the vacancies made for each vacancy. Inner subshells come first. */
  transfers: [number, number, number][];
  /** They rise, and an edge comes twice. */
  energies: number[];
  /** Photoabsorption in cm²/g at those energies, straight between them on logarithmic axes. */
  absorption: number[];
}

export interface Atom extends Row {
  symbol: string;
  z: number;
  mass: number;
}

const atoms = new Map<string, Atom>();

export function atomOf(element: string): Atom {
  let atom = atoms.get(element);
  if (!atom) {
    const { symbol, z, mass } = elementOf(element);
    atom = { ...(table as unknown as Row[])[z - 1], symbol, z, mass };
    atoms.set(element, atom);
  }
  return atom;
}

/** The atoms that are there, with weight fractions that sum to 1. */
export type Mixture = { atom: Atom; weight: number }[];

/** A fit may give a total other than 1, or a weight below 0. No material has either. */
export function mixtureOf(composition: PerElement): Mixture {
  const present = Object.entries(composition).filter(([, weight]) => weight > 0);
  if (present.length === 0) throw new InputError('none of the elements has a weight above 0');
  const total = present.reduce((sum, [, weight]) => sum + weight, 0);
  return present.map(([element, weight]) => ({ atom: atomOf(element), weight: weight / total }));
}

/** The mean by weight. */
export function meanOver(mixture: Mixture, value: (atom: Atom) => number): number {
  let sum = 0;
  for (const { atom, weight } of mixture) sum += weight * value(atom);
  return sum;
}
