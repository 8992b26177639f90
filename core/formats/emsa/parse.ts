import { InputError } from '../../data/errors.ts';
import { headerNumber } from '../text.ts';

export type Keywords = Record<string, string>;

const REPEATABLE = ['TITLE', 'COMMENT', 'OXINSTLABEL'];

/** The standard's own example has a space before the exponent: `2.0 E-06`. */
const closeExponents = (text: string): string => text.replace(/(?<=[\d.]) (?=e[+-]?\d)/gi, '');

export const emsaNumber = (text = ''): number => headerNumber(closeExponents(text));

export interface Header {
  keywords: Keywords;
  /** A keyword may be followed by its unit, as in `#BEAMKV   -kV: 120`. */
  units: Keywords;
}

/** A user's `##` keyword keeps its marks only where a standard one has the same name. */
export function parseHeader(lines: string[]): Header {
  const entries = lines.flatMap((line) => {
    const colon = line.indexOf(':');
    if (!line.startsWith('#') || colon < 0) return [];
    const [name, unit = ''] = line
      .slice(0, colon)
      .replace(/^#+/, '')
      .split(/-(?=\D)/);
    const value = line.slice(colon + 1).trim();
    return [{ name: name.trim().toUpperCase(), unit, value, isUsers: line.startsWith('##') }];
  });
  const standard = new Set(entries.filter(({ isUsers }) => !isUsers).map(({ name }) => name));
  const [keywords, units] = [new Map<string, string>(), new Map<string, string>()];
  for (const { name, unit, value, isUsers } of entries) {
    const key = isUsers && standard.has(name) ? `##${name}` : name;
    const before = keywords.get(key);
    const adds = before && (REPEATABLE.includes(key) || (isUsers && before !== value));
    keywords.set(key, adds ? `${before} ${value}` : value);
    units.set(key, unit.trim());
  }
  return { keywords: Object.fromEntries(keywords), units: Object.fromEntries(units) };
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
