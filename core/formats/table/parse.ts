import type { FileDiagnostic } from '../../data/dataset.ts';
import { warning } from '../../data/diagnostic.ts';
import { InputError } from '../../data/errors.ts';
import { checkMapSize } from '../../data/limits.ts';
import { splitLines } from '../text.ts';
import { cellValue, findDecimalMark, isDataRow, isNumber } from './cells.ts';
import { isValue, notANumber, splitCells, type Row } from './cells.ts';
import { findDialect } from './dialect.ts';
import { errorsAsNaN } from './error-cells.ts';
import { counts, type Block } from './lines.ts';

export interface Table extends Block {
  /** The lines above the numbers. */
  header: string[];
  diagnostics: FileDiagnostic[];
}

/** A wider table is held to the limits of a picture. */
export const MOST_COLUMNS = 64;

const COMMENT = /^\s*"?(#(?!N\/A)|%|!|\/\/)/;
/** A line of names may have a line of units below it. */
const X_UNIT = /^([km]?eV|[pnµμum]?[mVs]|Å|cm-1|1\/cm|k?Hz)$/i;

/** Drops empty cells past the table's width, which a delimiter at the end of a line leaves. */
function fitted(cells: string[], width: number): string[] {
  return cells.slice(width).some(Boolean) ? cells : cells.slice(0, width);
}

/** Whether a line that starts like a comment starts with a spreadsheet's error instead. */
const startsWithError = (text: string): boolean =>
  /^\s*"?NaN"?\s*($|[,;|\t]|\s([\d.+−-]|NaN))/.test(errorsAsNaN(text)) && !/^[\s#,;]*$/.test(text);

const isNote = (cells: string[]): boolean => !isValue(cells.find(Boolean) ?? 'note');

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
  const [above, last] = [header.at(-2), header.at(-1)].map((line = '') => {
    const text = line.replace(COMMENT, '').trim();
    // Between spaces, a unit in brackets belongs to the name before it.
    const cells =
      delimiter === ' '
        ? text.split(/\s+(?![\s([])/)
        : splitCells(line.replace(COMMENT, ''), delimiter);
    // Rows may end in a delimiter that the names lack.
    const padded = openEnded && cells.length === width - 1 ? [...cells, ''] : fitted(cells, width);
    // WSxM lines its names up with double tabs.
    const names = padded.length > width ? padded.filter(Boolean) : padded;
    // Spreadsheets pad a title with empty cells to the table's width.
    if (names.filter(Boolean).length < width / 8) return undefined;
    return names.length === width && names.some((name) => !isValue(name)) ? names : undefined;
  });
  const units = last?.map((cell) => cell.replace(/^[([](.*)[)\]]$/, '$1'));
  if (!above || !units || !X_UNIT.test(units[0])) return last;
  return above.map((name, i) => (units[i] ? `${name} (${units[i]})` : name));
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
  const all = splitLines(text.replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC')))
    .map((line, i) => ({ line: i + 1, text: line }))
    .filter((row) => /[^\s,;|"=-]/.test(row.text));
  const lines = all.filter(({ text }) => !COMMENT.test(text) || startsWithError(text));
  const { delimiter, width, labels } = findDialect(lines);
  // Alone on its line in a wider table, "#NOTE!" is a comment after all.
  const rows = lines.filter(
    ({ text }) =>
      width === 1 || !COMMENT.test(text) || splitCells(text, delimiter).slice(1).some(Boolean),
  );
  const cellsOf = (row: Row): string[] =>
    splitCells(row.text, delimiter).map((cell, x) => (labels.includes(x) ? '' : cell));
  const start = rows.findIndex((row) => {
    const cells = cellsOf(row);
    return isDataRow(cells) && cells.length >= width - 1 && cells.length >= Math.min(width, 2);
  });
  if (start < 0) throw new InputError('it has no table of numbers');
  let end = rows.length;
  while (end > start + 1 && isNote(cellsOf(rows[end - 1]))) end--;
  const body = rows.slice(start, end);
  const leastWidth = cellsOf(body[0]).filter(Boolean).length;
  if (leastWidth > MOST_COLUMNS) checkMapSize(leastWidth, body.length);
  const mark = findDecimalMark(body, delimiter, cellsOf);
  // Each cell takes at least a delimiter, so the text bounds the size of a sound table.
  if (width * body.length > text.length + 1) throw new InputError('its lines differ in length');

  const values = new Float64Array(width * body.length);
  const filled = new Array<boolean>(width).fill(false);
  body.forEach((row, y) => {
    const cells = fitted(cellsOf(row), width);
    if (cells.length === width - 1 && y > 0 && !filled[width - 1]) cells.push('');
    // Between spaces, the empty corner of an index row leaves no trace but the indent.
    const lacksCorner = y === 0 && delimiter === ' ' && width > 2 && /^\s/.test(row.text);
    if (lacksCorner && cells.length === width - 1 && counts(Float64Array.from(cells, Number)))
      cells.unshift('');
    checkRow(cells, width, row.line);
    cells.forEach((cell, x) => {
      values[y * width + x] = cellValue(cell, mark, row.line);
      filled[x] ||= cell !== '';
    });
  });
  const doubtful = [...rows.slice(Math.max(0, start - 1), start), ...rows.slice(end)].find(
    (row) => row.line > body[0].line || cellsOf(row).filter(isNumber).length >= width / 2,
  );
  const diagnostics = doubtful
    ? [
        warning(
          'line-not-read',
          `Line ${doubtful.line} is not read as data: ${doubtful.text.trim().slice(0, 40)}`,
          { line: doubtful.line },
        ),
      ]
    : [];
  if (labels.length > 0)
    diagnostics.push(
      warning('column-not-read', `Column ${labels[0] + 1} holds text, and is not read.`, {
        column: labels[0] + 1,
      }),
    );
  const header = all.filter((row) => row.line < body[0].line).map((row) => row.text);
  const names = findNames(header, delimiter, width, !filled[width - 1]);
  const table = { header, names, width, height: body.length, values, diagnostics };
  const kept = filled.map((some, x) => some || (Boolean(names?.[x]) && !labels.includes(x)));
  return withoutEmptyColumns(table, kept);
}
