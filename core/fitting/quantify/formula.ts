import { InputError } from '../../data/errors.ts';
import { sum } from '../../numerics/statistics.ts';
import { ELEMENTS, elementOf } from '../elements.ts';
import type { PerElement } from './types.ts';

/** Certified analyses seldom add up to 1 exactly, but a total further off than this is a slip. */
const TOTAL_TOLERANCE = 0.05;

const PART = /([A-Z][a-z]?|[)\]])(\d*\.?\d*)|([([])/y;

function atomsOf(formula: string): PerElement {
  const groups: PerElement[] = [{}];
  const refuse = (): never => {
    throw new InputError(
      `"${formula}" is no composition: write a formula such as Ca5(PO4)3F, or mass fractions such as O:0.4,Mg:0.6`,
    );
  };
  for (PART.lastIndex = 0; PART.lastIndex < formula.length;) {
    const [, name, digits, opening] = PART.exec(formula) ?? refuse();
    if (opening) {
      groups.push({});
      continue;
    }
    const closing = ')]'.includes(name);
    const times = digits === '' ? 1 : Number(digits);
    const isKnown = closing ? groups.length > 1 : ELEMENTS.some(({ symbol }) => symbol === name);
    if (!isKnown || !(times > 0)) refuse();
    const part = closing ? (groups.pop() as PerElement) : { [name]: 1 };
    const atoms = groups[groups.length - 1];
    for (const symbol in part) atoms[symbol] = (atoms[symbol] ?? 0) + times * part[symbol];
  }
  return groups.length === 1 && Object.keys(groups[0]).length > 0 ? groups[0] : refuse();
}

function statedFractions(text: string): PerElement {
  const pairs = text.split(',').map((pair): [string, number] => {
    const [symbol, fraction, more] = pair.split(':');
    if (more !== undefined || !(Number(fraction) > 0))
      throw new InputError(`"${pair}" is no mass fraction: write it like O:0.42`);
    return [elementOf(symbol).symbol, Number(fraction)];
  });
  const fractions = Object.fromEntries(pairs);
  if (Object.keys(fractions).length < pairs.length)
    throw new InputError(`"${text}" names an element twice`);
  const total = sum(Object.values(fractions));
  if (Math.abs(total - 1) > TOTAL_TOLERANCE)
    throw new InputError(
      `the mass fractions "${text}" add up to ${Number(total.toPrecision(3))}: give every element, as fractions of 1`,
    );
  return fractions;
}

/** Weight fractions, from a formula such as Al2O3 or from a list such as O:0.4,Mg:0.6. */
export function parseComposition(text: string): PerElement {
  const plain = text.normalize('NFKC').replace(/\s/g, '');
  if (plain.includes(':')) return statedFractions(plain);
  const masses = Object.entries(atomsOf(plain)).map(
    ([symbol, atoms]) => [symbol, atoms * elementOf(symbol).mass] as const,
  );
  const total = sum(masses.map(([, mass]) => mass));
  return Object.fromEntries(masses.map(([symbol, mass]) => [symbol, mass / total]));
}
