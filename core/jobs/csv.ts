import Papa from 'papaparse';

export type Cell = string | number | undefined;

/** NaN is an empty cell, and text that a spreadsheet would run as a formula is kept as text. */
export function formatCsv(columns: string[], rows: Record<string, Cell>[]): string {
  const data = rows.map((row) => columns.map((name) => (Number.isNaN(row[name]) ? '' : row[name])));
  const options = { escapeFormulae: /^[=+\-@\t\r]/, newline: '\n' };
  return `${Papa.unparse({ fields: columns, data }, options)}\n`;
}
