import { elementOf } from '../elements.ts';
import type { PerElement } from './types.ts';

/** The charge in the oxides that analyses are usually reported as, such as FeO and P2O5. Halogens take oxygen's place. */
const BY_CHARGE: [number, string][] = [
  [-1, 'F Cl Br I'],
  [0, 'He N O Ne Ar Kr Xe Rn Au'],
  [1, 'H Li Na K Rb Cs Fr Ag Tl'],
  [2, 'Be Mg Ca Sr Ba Ra Mn Fe Co Ni Cu Zn Cd Hg Pb Pd'],
  [4, 'C Si Ge Sn Ti Zr Hf Se Te Ru Os Ir Pt Th U Np Pu Po'],
  [5, 'P Nb Ta Pa'],
  [6, 'S Mo W'],
  [7, 'Tc Re'],
];
/** All others, among them Al, V, Cr and the rare earths. */
const USUAL_CHARGE = 3;

/** The mass of oxygen that a unit mass of the element binds. */
export function oxygenPerMass(symbol: string): number {
  const charge = BY_CHARGE.find(([, symbols]) => symbols.split(' ').includes(symbol))?.[0];
  return ((charge ?? USUAL_CHARGE) / 2) * (elementOf('O').mass / elementOf(symbol).mass);
}

/** The weights, with that of oxygen replaced by what the other elements bind. */
export function withOxygen(weights: PerElement): PerElement {
  const bound = Object.entries(weights).reduce(
    (sum, [symbol, weight]) => sum + weight * oxygenPerMass(symbol),
    0,
  );
  return { ...weights, O: Math.max(0, bound) };
}
