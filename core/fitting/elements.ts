import table from '../../assets/atomic/elements.json' with { type: 'json' };
import { InputError } from '../data/errors.ts';

/** Energies are in eV. */
export interface Element {
  symbol: string;
  z: number;
  mass: number;
  /** Onset of each subshell. */
  edges: Partial<Record<string, number>>;
  /** Energy, weight relative to the family's alpha line, and the subshell that must be ionised. */
  lines: Partial<Record<string, [number, number, string]>>;
}

export const ELEMENTS = table as unknown as Element[];

/** In eV: the detector's own line. An escape peak lies this far below its parent. */
export const SILICON_KA = 1740;

export function elementOf(symbol: string): Element {
  const element = ELEMENTS.find(
    (known) => known.symbol.toLowerCase() === symbol.trim().toLowerCase(),
  );
  if (element) return element;
  throw new InputError(`there is no element "${symbol}": give symbols from H to Cf, such as Fe`);
}

/** How many eV one unit of an energy axis is. The unit may be spelt out, as in "Energy Loss (eV)". */
export function electronVolts(unit: string): number {
  const prefix = /(?:^|[^a-z])(k|m|)ev(?![a-z])/i.exec(unit)?.[1];
  if (prefix === undefined || prefix === 'M')
    throw new InputError(
      `the energy axis must be in eV or keV, but ${unit ? `is in "${unit}"` : 'has no unit'}`,
    );
  return prefix === '' ? 1 : prefix === 'm' ? 1e-3 : 1e3;
}

export function extentOf(x: ArrayLike<number>): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < x.length; i++) [low, high] = [Math.min(low, x[i]), Math.max(high, x[i])];
  return [low, high];
}
