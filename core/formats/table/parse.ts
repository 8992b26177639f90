import { InputError } from '../../data/errors.ts';
import { splitLines } from '../text.ts';
import { cellValue, DELIMITERS, findDecimalMark, isDataRow, isNumber } from './cells.ts';
import { isValue, notANumber, splitCells, type Row } from './cells.ts';

export interface Table {
  /** The lines above the numbers. */
  header: string[];
  /** One per column, if a line above the numbers gives them. */
  names?: string[];
  width: number;
  height: number;
  /** Row by row. */
  values: Float64Array;
  warnings: string[];
}

const COMMENT = /^\s*"?(#(?!N\/A)|%|!|\/\/)/;
const SAMPLED_ROWS = 40;

/** The delimiter and number of cells that make data of the most lines, judged on a spread of them. */
function findDialect(rows: Row[]): { delimiter: string; width: number } {
  const step = Math.ceil(rows.length / SAMPLED_ROWS);
  const sample = rows.filter((_, i) => i % step === 0);
  let best = { delimiter: ' ', width: 1, votes: 0 };
  for (const delimiter of DELIMITERS) {
    const votes = new Map<number, number>();
    for (const { text } of sample) {
      const cells = splitCells(text, delimiter);
      const width = cells.length;
      if (!isDataRow(cells) || (width === 1 && delimiter !== ' ')) continue;
      // "1,5" is one number as well as two, so one column must win clearly.
      const count = (votes.get(width) ?? 0) + (width === 1 && text.includes(',') ? 0.5 : 1);
      votes.set(width, count);
      if (count > best.votes) best = { delimiter, width, votes: count };
    }
  }
  return best;
}

/** Drops empty cells past the table's width, which a delimiter at the end of a line leaves. */
function fitted(cells: string[], width: number): string[] {
  return cells.slice(width).some(Boolean) ? cells : cells.slice(0, width);
}

function checkRow(cells: string[], width: number, line: number): void {
  const bad = cells.find((cell) => !isValue(cell));
  if (bad !== undefined) throw notANumber(bad, line);
  if (cells.length === width) return;
  throw new InputError(
    `line ${line} has ${cells.length} values where the others have ${width}: the file is cut short or damaged`,
  );
}

function findNames(
  header: string[],
  delimiter: string,
  width: number,
  openEnded: boolean,
): string[] | undefined {
  const last = header.at(-1)?.replace(COMMENT, '') ?? '';
  // Between spaces, a unit in brackets belongs to the name before it.
  const cells =
    delimiter === ' ' ? last.trim().split(/\s+(?![\s([])/) : splitCells(last, delimiter);
  // Rows may end in a delimiter that the names lack.
  const names = openEnded && cells.length === width - 1 ? [...cells, ''] : fitted(cells, width);
  return names.length === width && names.some((name) => !isValue(name)) ? names : undefined;
}

function withoutEmptyColumns(table: Table, filled: boolean[]): Table {
  if (filled.every(Boolean)) return table;
  return {
    ...table,
    names: table.names?.filter((_, i) => filled[i]),
    width: filled.filter(Boolean).length,
    values: table.values.filter((_, n) => filled[n % table.width]),
  };
}

/** One block of numbers, with any titles above it and notes below it. */
export function parseTable(text: string): Table {
  const all = splitLines(text)
    .map((line, i) => ({ line: i + 1, text: line }))
    .filter((row) => /[^\s,;|"]/.test(row.text));
  const rows = all.filter((row) => !COMMENT.test(row.text));
  const { delimiter, width } = findDialect(rows);
  const cellsOf = (row: Row): string[] => splitCells(row.text, delimiter);
  const start = rows.findIndex((row) => {
    const cells = cellsOf(row);
    return isDataRow(cells) && cells.length >= width - 1 && cells.length >= Math.min(width, 2);
  });
  if (start < 0) throw new InputError('it has no table of numbers');
  let end = rows.length;
  while (end > start + 1 && !isValue(cellsOf(rows[end - 1])[0])) end--;
  const body = rows.slice(start, end);
  const mark = findDecimalMark(
    body.filter((row) => !/[a-df-z]{4}/i.test(row.text)),
    delimiter,
  );
  // Each cell takes at least a delimiter, so the text bounds the size of a sound table.
  if (width * body.length > text.length + 1) throw new InputError('its lines differ in length');

  const values = new Float64Array(width * body.length);
  const filled = new Array<boolean>(width).fill(false);
  body.forEach((row, y) => {
    const cells = fitted(cellsOf(row), width);
    if (cells.length === width - 1 && y > 0 && !filled[width - 1]) cells.push('');
    checkRow(cells, width, row.line);
    cells.forEach((cell, x) => {
      values[y * width + x] = cellValue(cell, mark, row.line);
      filled[x] ||= cell !== '';
    });
  });
  const doubtful = [...rows.slice(Math.max(0, start - 1), start), ...rows.slice(end)].find(
    (row) => row.line > body[0].line || cellsOf(row).filter(isNumber).length >= width / 2,
  );
  const warnings = doubtful
    ? [`Line ${doubtful.line} is not read as data: ${doubtful.text.trim().slice(0, 40)}`]
    : [];
  const header = all.filter((row) => row.line < body[0].line).map((row) => row.text);
  const names = findNames(header, delimiter, width, !filled[width - 1]);
  const table = { header, names, width, height: body.length, values, warnings };
  return withoutEmptyColumns(table, filled);
}
