import { InputError } from '../../data/errors.ts';
import { elementOf } from '../elements.ts';
import { fractionsOf } from '../fractions.ts';
import type { FitReport } from '../types.ts';
import type { LineIntensities } from './intensities.ts';

/** By line, such as `Fe_Ka`, or by element where the model has one family of it. */
export type KFactors = Record<string, number>;

export interface Share {
  line: string;
  weightFraction: number;
  weightStd: number;
  atomicFraction: number;
  atomicStd: number;
}

/** By element. */
export type Composition = Record<string, Share>;

/** The line that each k-factor belongs to. */
export function matchKFactors(
  lines: string[],
  kFactors: KFactors,
): { line: string; element: string; k: number }[] {
  const matched = Object.entries(kFactors).map(([name, k]) => {
    if (!(k > 0 && k < Infinity))
      throw new InputError(`the k-factor of ${name} must be above 0, not ${k}`);
    const found = lines.filter((line) => line === name || line.startsWith(`${name}_`));
    if (found.length === 1) return { line: found[0], element: found[0].split('_')[0], k };
    throw new InputError(
      found.length > 1
        ? `say which line the k-factor of ${name} is for: ${found.join(' or ')}`
        : `there is a k-factor for ${name}, but the lines fitted are ${lines.join(', ') || 'none'}`,
    );
  });
  const twice = matched.find(
    ({ element }, i) => matched.findIndex((other) => other.element === element) < i,
  );
  if (twice)
    throw new InputError(`${twice.element} has two k-factors: give one, for one of its lines`);
  if (matched.length < 2)
    throw new InputError('a composition needs the k-factors of at least two elements');
  return matched;
}

/** Weight fractions k I / Σ k I. The errors are those of the fit alone, not of the k-factors. */
export function cliffLorimer(
  lines: LineIntensities,
  kFactors: KFactors,
  correlations: FitReport['correlations'],
): Composition {
  const matched = matchKFactors(Object.keys(lines), kFactors);
  const shares = (divisor: (element: string) => number): [number, number][] =>
    fractionsOf(
      matched.map(({ line, element, k }) => ({
        parameter: `${line}.A`,
        value: lines[line].intensity,
        std: lines[line].std,
        factor: k / divisor(element),
      })),
      correlations,
    );
  const [byWeight, byAtoms] = [shares(() => 1), shares((element) => elementOf(element).mass)];
  return Object.fromEntries(
    matched.map(({ line, element }, i) => {
      const [[weightFraction, weightStd], [atomicFraction, atomicStd]] = [byWeight[i], byAtoms[i]];
      return [element, { line, weightFraction, weightStd, atomicFraction, atomicStd }];
    }),
  );
}
