import Papa from 'papaparse';
import { InputError } from '../../data/errors.ts';
import { isErrorCell } from './error-cells.ts';

/** In order of preference. A space stands for any run of white space. */
export const DELIMITERS = [';', '\t', ',', '|', ' '];

const NUMBER = /^[+−-]?[.,]?\d[\d.,]*(e[+−-]?\d+)?$/i;
const MISSING = /^([+-]?(nan|inf|infinity)|#?n\/?a|null|none|-|)$/i;
/** Thousands set apart by spaces or apostrophes. */
const SPACED = /^[+−-]?\d{1,3}([ '’\u00a0\u202f]\d{3})+([.,]\d+)?$/;
const GROUPED = {
  ',': /^[+−-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/,
  '.': /^[+−-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/,
};

export type DecimalMark = keyof typeof GROUPED;

export interface Row {
  /** Its number in the file, from 1. */
  line: number;
  text: string;
}

export function splitCells(text: string, delimiter: string): string[] {
  if (delimiter === ' ') return text.replaceAll('"', '').trim().split(/\s+/);
  const quoted = text.includes('"') && Papa.parse<string[]>(text, { delimiter }).data[0];
  return (quoted || text.split(delimiter)).map((cell) => cell.trim());
}

export const isNumber = (cell: string): boolean => NUMBER.test(cell) || SPACED.test(cell);
const isMissing = (cell: string): boolean => MISSING.test(cell) || isErrorCell(cell);
export const isValue = (cell: string): boolean => isNumber(cell) || isMissing(cell);

/** Unscanned lines of a matrix are all NaN, and are data too. */
export function isDataRow(cells: string[]): boolean {
  return (
    cells.every(isValue) &&
    cells.some((cell) => isNumber(cell) || /^-?nan$/i.test(cell) || isErrorCell(cell))
  );
}

/** Decided once for the whole file, by the numbers that can be read in only one way. */
export function findDecimalMark(
  rows: Row[],
  delimiter: string,
  cellsOf: (row: Row) => string[],
): DecimalMark {
  const hasCommas = rows.some(({ text }) => text.includes(delimiter === ',' ? '"' : ','));
  if (!hasCommas) return '.';
  const proof: Partial<Record<DecimalMark, string>> = {};
  let doubt: string | undefined;
  for (const row of rows) {
    const { line } = row;
    for (const cell of cellsOf(row).filter(isNumber)) {
      for (const mark of [',', '.'] as const) {
        if (!cell.includes(mark)) continue;
        if (!GROUPED[mark].test(cell)) proof[mark] ??= `"${cell}" on line ${line}`;
        else if (mark === ',') doubt ??= `line ${line}: "${cell}"`;
      }
    }
  }
  if (proof[','] && proof['.']) {
    throw new InputError(`it mixes decimal marks: ${proof['.']} and ${proof[',']}`);
  }
  if (proof['.'] || (!proof[','] && !doubt)) return '.';
  if (proof[','] || delimiter === ';') return ',';
  throw new InputError(
    `${doubt} may have a decimal comma or a thousands separator; save it with decimal points`,
  );
}

export function cellValue(cell: string, mark: DecimalMark, line: number): number {
  const plain = cell === '' || mark === ',' ? NaN : Number(cell);
  if (Number.isFinite(plain)) return plain;
  if (isMissing(cell)) return NaN;
  const grouping = mark === '.' ? ',' : '.';
  const digits = GROUPED[grouping].test(cell) ? cell.replaceAll(grouping, '') : cell;
  const value = Number(
    digits
      .replace(/[\s'’]/g, '')
      .replaceAll('−', '-')
      .replace(mark, '.'),
  );
  if (Number.isFinite(value)) return value;
  throw notANumber(cell, line);
}

export function notANumber(cell: string, line: number): InputError {
  return new InputError(`line ${line}: "${cell.slice(0, 40)}" is not a number`);
}
