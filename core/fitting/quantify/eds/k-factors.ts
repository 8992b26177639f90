import { InputError } from '../../../data/errors.ts';
import { elementOf } from '../../elements.ts';
import type { PerElement } from '../types.ts';

/** The user's k-factors by element, and the letter of the family for those that name a line. */
export function readKFactors(
  kFactors: Record<string, number>,
  needed: string[],
  fitted: string[],
): { factors: PerElement; families: PerElement<string> } {
  const factors: PerElement = {};
  const families: PerElement<string> = {};
  for (const [name, k] of Object.entries(kFactors)) {
    const [symbol, line] = name.split('_') as [string, string?];
    const element = elementOf(symbol).symbol;
    if (!(k > 0 && k < Infinity))
      throw new InputError(`the k-factor of ${name} must be above 0, not ${k}`);
    if (!fitted.includes(element))
      throw new InputError(
        `there is a k-factor for ${name}, but the elements are ${fitted.join(', ')}`,
      );
    if (element in factors)
      throw new InputError(`${element} has two k-factors: give one, for one of its lines`);
    if (line !== undefined && !/^[KLM]a?$/.test(line))
      throw new InputError(`a k-factor is for a Ka, La or Ma line, not for ${name}`);
    factors[element] = k;
    if (line) families[element] = line[0];
  }
  const missing = needed.filter((element) => !(element in factors));
  if (missing.length)
    throw new InputError(
      `there is no k-factor for ${missing.join(', ')}: give one for every element, or none to have them computed`,
    );
  return { factors, families };
}
