import { InputError } from '../../data/errors.ts';
import { elementOf } from '../elements.ts';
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
  { names, matrix }: FitReport['correlations'],
): Composition {
  const matched = matchKFactors(Object.keys(lines), kFactors);
  const measured = matched.map(({ line }) => lines[line]);
  const places = matched.map(({ line }) => names.indexOf(`${line}.A`));
  // A line that ended at 0 has no error, and counts as fixed there.
  const stds = measured.map(({ intensity, std }) => (intensity === 0 ? 0 : std));
  const covariance = (i: number, j: number): number =>
    stds[i] * stds[j] * (i === j ? 1 : matrix[places[i]]?.[places[j]] || 0);

  const normalised = (factors: number[], i: number): [number, number] => {
    const total = factors.reduce((sum, factor, j) => sum + factor * measured[j].intensity, 0);
    const fraction = (factors[i] * measured[i].intensity) / total;
    const slopes = factors.map((factor, j) => (factor * (Number(i === j) - fraction)) / total);
    let variance = 0;
    slopes.forEach((a, j) => slopes.forEach((b, k) => (variance += a * b * covariance(j, k))));
    return [fraction, fraction > 0 && fraction < 1 ? Math.sqrt(variance) : NaN];
  };
  const byWeight = matched.map(({ k }) => k);
  const byAtoms = matched.map(({ k, element }) => k / elementOf(element).mass);
  return Object.fromEntries(
    matched.map(({ line, element }, i) => {
      const [weightFraction, weightStd] = normalised(byWeight, i);
      const [atomicFraction, atomicStd] = normalised(byAtoms, i);
      return [element, { line, weightFraction, weightStd, atomicFraction, atomicStd }];
    }),
  );
}
