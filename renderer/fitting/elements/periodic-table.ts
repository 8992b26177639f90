import { elementOf, ELEMENTS } from '../../../core/fitting/elements.ts';

export const TABLE = ELEMENTS.map(({ symbol }) => symbol);

/** The atomic number that ends each period. */
const PERIOD_ENDS = [0, 2, 10, 18, 36, 54, 86, 118];

/** Counted from 1. The lanthanides and actinides are rows 9 and 10. */
export function cellOf(symbol: string): { row: number; column: number } {
  const { z } = elementOf(symbol);
  const row = PERIOD_ENDS.findIndex((end) => z <= end);
  const place = z - PERIOD_ENDS[row - 1];
  if (place <= Math.min(row, 2)) return { row, column: place };
  if (row >= 6 && place <= 17) return { row: row + 3, column: place };
  return { row, column: 18 - (PERIOD_ENDS[row] - z) };
}

/** Where an arrow key leads: sideways by atomic number, up and down within the column. */
export function neighbour(symbol: string, key: string): string | undefined {
  const column = TABLE.filter((other) => cellOf(other).column === cellOf(symbol).column).sort(
    (a, b) => cellOf(a).row - cellOf(b).row,
  );
  const moves: Partial<Record<string, [string[], number]>> = {
    ArrowLeft: [TABLE, -1],
    ArrowRight: [TABLE, 1],
    ArrowUp: [column, -1],
    ArrowDown: [column, 1],
  };
  const [line, step] = moves[key] ?? [];
  return line && step ? (line[line.indexOf(symbol) + step] ?? symbol) : undefined;
}
