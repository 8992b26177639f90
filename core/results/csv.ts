import Papa from 'papaparse';
import type { Dataset } from '../data/dataset.ts';

export type Cell = string | number | undefined;

/** NaN is an empty cell, and text that a spreadsheet would run as a formula is kept as text. */
export function formatTable(columns: string[], rows: Cell[][]): string {
  const data = rows.map((row) => row.map((cell) => (Number.isNaN(cell) ? '' : cell)));
  const options = { escapeFormulae: /^[=+\-@\t\r]/, newline: '\n' };
  return `${Papa.unparse({ fields: columns, data }, options)}\n`;
}

export function formatCsv(columns: string[], rows: Record<string, Cell>[]): string {
  return formatTable(
    columns,
    rows.map((row) => columns.map((name) => row[name])),
  );
}

/** One spectrum, as two columns whose names carry the units. */
export function formatSpectrumCsv({ axes: [axis], data, unit }: Dataset): string {
  const [x, y] = [axis.unit ? `x (${axis.unit})` : 'x', unit ? `y (${unit})` : 'y'];
  const rows = Array.from(data, (value, n) => ({
    [x]: axis.values?.[n] ?? axis.offset + n * axis.scale,
    [y]: value,
  }));
  return formatCsv([x, y], rows);
}
