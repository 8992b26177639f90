import { InputError } from '../../data/errors.ts';
import { headerNumber } from '../text.ts';

export type Keywords = Record<string, string>;

const REPEATABLE = ['TITLE', 'COMMENT', 'OXINSTLABEL'];

/** The standard's own example has a space before the exponent: `2.0 E-06`. */
const closeExponents = (text: string): string => text.replace(/(?<=[\d.]) (?=e[+-]?\d)/gi, '');

export const emsaNumber = (text = ''): number => headerNumber(closeExponents(text));

/** A keyword may be followed by its unit, as in `#BEAMKV   -kV: 120`. */
export function parseKeywords(lines: string[]): Keywords {
  const entries = new Map<string, string>();
  for (const line of lines) {
    const colon = line.indexOf(':');
    if (!line.startsWith('#') || colon < 0) continue;
    const label = line.slice(0, colon).replace(/^#+/, '');
    const key = label
      .split(/-(?=\D)/)[0]
      .trim()
      .toUpperCase();
    const value = line.slice(colon + 1).trim();
    const before = REPEATABLE.includes(key) && entries.get(key);
    entries.set(key, before ? `${before} ${value}` : value);
  }
  return Object.fromEntries(entries);
}

/**
 * All numbers in reading order. A comma between digits separates values, unless the count of
 * `expected` ones, or a semicolon, shows it to be a decimal comma.
 */
export function parseValues(lines: string[], firstLine: number, expected: number): number[] {
  const split = (separator: RegExp): string[][] =>
    lines.map((line) =>
      line.startsWith('#') ? [] : closeExponents(line).split(separator).filter(Boolean),
    );
  const miss = (rows: string[][]): number => Math.abs(rows.flat().length - expected);
  let rows = split(/[\s,;]+/);
  if (!rows.some((cells) => cells.some((cell) => cell.includes('.')))) {
    const withCommas = split(/[\s;]+|,(?!\d)/);
    if (miss(withCommas) < miss(rows) || lines.some((line) => line.includes(';')))
      rows = withCommas;
  }
  return rows.flatMap((cells, i) =>
    cells.map((cell) => {
      const value = headerNumber(cell);
      if (!Number.isNaN(value) || /^nan$/i.test(cell)) return value;
      throw new InputError(`line ${firstLine + i}: "${cell.slice(0, 40)}" is not a number`);
    }),
  );
}
