import { DELIMITERS, isDataRow, isNumber, isValue, splitCells, type Row } from './cells.ts';

export interface Dialect {
  delimiter: string;
  /** Cells in a row. */
  width: number;
  /** The columns that hold text. */
  labels: number[];
}

const SAMPLED_ROWS = 40;

/** The delimiter and number of cells that make data of the most lines. */
function vote(sample: Row[]): Dialect & { votes: number } {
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
  return { ...best, labels: [] };
}

/** Two or more columns of numbers, beside some that never hold one. */
function withLabels(sample: Row[], delimiter: string): Dialect | undefined {
  const rows = sample.slice(sample.length >> 1).map(({ text }) => splitCells(text, delimiter));
  const width = rows[0]?.length;
  if (!width || rows.some((cells) => cells.length !== width)) return undefined;
  const columns = rows[0].map((_, x) => rows.map((cells) => cells[x]));
  const labels = columns.flatMap((cells, x) =>
    cells.some(isNumber) || cells.every(isValue) ? [] : [x],
  );
  const numeric = columns.filter((cells) => cells.some(isNumber)).length;
  return labels.length > 0 && numeric >= 2 ? { delimiter, width, labels } : undefined;
}

/** Judged on a spread of the lines. */
export function findDialect(rows: Row[]): Dialect {
  const step = Math.ceil(rows.length / SAMPLED_ROWS);
  const sample = rows.filter((_, i) => i % step === 0);
  const plain = vote(sample);
  if (plain.votes > 0) return plain;
  return DELIMITERS.map((delimiter) => withLabels(sample, delimiter)).find(Boolean) ?? plain;
}
