// What the text files of tunnelling spectra share: rows of numbers, and the axis that was swept.
import type { Axis } from '../data/dataset.ts';
import { InputError } from '../data/errors.ts';
import { axisThrough, followsAxis, linearAxis } from './spectra/axes.ts';
import { headerNumber } from './text.ts';

/** In channels. Positions are written with about six digits, so even steps look slightly uneven. */
const ROUNDING = 0.01;

/** In the file's order, so it may fall, or rise and come back. */
export function sweepAxis(positions: number[], unit: string): Axis {
  const { values, ...even } = axisThrough(positions, unit);
  if (positions.every((x) => x === positions[0])) return linearAxis(positions.length);
  return !values || followsAxis(values, even, ROUNDING) ? even : { ...even, values };
}

/** The cells of a line, without quotes and without the empty ones at its end. */
export function cellsOf(line: string, separator: string | RegExp): string[] {
  const cells = line.split(separator).map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

/** Without a line ending after it, `2E-1` may be what is left of `2E-12`. */
function endsInsideNumber(last = '', above = ''): boolean {
  const [exponent, usual] = [last, above].map((cell) => /e[+-]?(\d+)$/i.exec(cell)?.[1]);
  if (!usual || /^nan$/i.test(last)) return false;
  // Nanonis writes exponents in multiples of three, and Createc pads them with zeros.
  const isWhole = !usual.startsWith('0') && Number(exponent) % 3 === 0;
  return !exponent || (exponent.length < usual.length && !isWhole);
}

/** The columns of the lines that end a file. `lines` ends with '' if the file ends its last line. */
export function readColumns(
  lines: string[],
  separator: string | RegExp,
  count: number,
): Float64Array[] {
  const filled = lines.filter((line) => /[^\s,;]/.test(line));
  if (filled.length === 0) throw new InputError('the file ends before its data begin');
  const whole = filled.slice(0, -1).findLast((line) => !/nan\W*$/i.test(line));
  const [above, last] = [whole, filled.at(-1)].map((line = '') => cellsOf(line, separator));
  const cut = lines.at(-1) === filled.at(-1) && endsInsideNumber(last.at(-1), above.at(-1));
  if (cut || last.length < count) throw new InputError('the file ends inside its last row');
  const damaged = (row: number, cause: string): InputError =>
    new InputError(`the file is damaged: row ${row + 1} of its data ${cause}`);
  // Every cell takes a letter at least, so a false count allocates no more than the file's size.
  const short = filled.findIndex((line) => line.length < count);
  if (short >= 0) throw damaged(short, `has fewer than ${count} values`);
  const columns = Array.from({ length: count }, () => new Float64Array(filled.length));
  filled.forEach((line, row) => {
    const cells = cellsOf(line, separator);
    if (cells.length !== count) throw damaged(row, `has ${cells.length} values, not ${count}`);
    cells.forEach((cell, k) => {
      columns[k][row] = headerNumber(cell);
      if (Number.isNaN(columns[k][row]) && !/^([+-]?(nan|inf\w*)|n\/a|)$/i.test(cell)) {
        throw damaged(row, `holds "${cell.slice(0, 20)}", which is no number`);
      }
    });
  });
  return columns;
}
