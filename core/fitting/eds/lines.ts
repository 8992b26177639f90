import { InputError } from '../../data/errors.ts';
import { FWHM_PER_SIGMA } from '../components/features.ts';
import { elementOf, ELEMENTS } from '../elements.ts';

/** Energies are in eV. */
export interface XrayLine {
  /** Such as `Fe_Ka`. */
  name: string;
  element: string;
  /** The name of its family's alpha line, or of its Ll line where the L family has no alpha. */
  alpha: string;
  energy: number;
  weight: number;
  /** The beam must exceed this. */
  edge: number;
}

export const DEFAULT_RESOLUTION = 130;
export const MN_KA = 5898.7;

/** FWHM² grows by this many eV² per eV. */
export const BROADENING = 2.5;

export const XRAY_LINES: XrayLine[] = ELEMENTS.flatMap(({ symbol, lines, edges }) =>
  Object.entries(lines).flatMap(([name, line]) =>
    line
      ? [
          {
            name: `${symbol}_${name}`,
            element: symbol,
            alpha: `${symbol}_${name[0]}${lines[`${name[0]}a`] ? 'a' : 'l'}`,
            energy: line[0],
            weight: line[1],
            edge: edges[line[2]] ?? line[0],
          },
        ]
      : [],
  ),
);

const BY_NAME = new Map(XRAY_LINES.map((line) => [line.name, line]));

/** The line that a component of this name stands for, if any. */
export function findLine(name: string): XrayLine | undefined {
  return BY_NAME.get(name);
}

/** All lines of an element such as `Fe`, or of the family of a line such as `Fe_Ka`. */
export function linesOf(wanted: string): XrayLine[] {
  const [symbol, line] = wanted.split('_') as [string, string?];
  const own = XRAY_LINES.filter(({ element }) => element === elementOf(symbol).symbol);
  if (line === undefined) return own;
  const named = own.find(({ name }) => name.endsWith(`_${line}`));
  if (named) return own.filter(({ alpha }) => alpha === named.alpha);
  throw new InputError(
    `there is no line ${wanted}; ${symbol} has ${own.map(({ name }) => name).join(', ') || 'none'}`,
  );
}

/** In eV, for a detector of this resolution at Mn Kα. */
export function lineSigma(energy: number, resolution: number): number {
  const square = resolution ** 2 + BROADENING * (energy - MN_KA);
  if (square > 0) return Math.sqrt(square) / FWHM_PER_SIGMA;
  throw new InputError(
    `a resolution of ${resolution} eV leaves a line at ${energy} eV no width: raise it, or fit a higher range`,
  );
}
