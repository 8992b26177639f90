import type { Dataset } from '../../data/dataset.ts';
import type { Severity } from '../../data/diagnostic.ts';
import { InputError } from '../../data/errors.ts';
import { named } from '../../data/settings.ts';
import { splitIndex } from './indexed.ts';
import type { Indexed } from './matrix.ts';
import {
  column,
  counts,
  isSweep,
  leadsWithAxis,
  runsOneWay,
  transposed,
  type Block,
} from './lines.ts';
import { MOST_COLUMNS } from './parse.ts';
import { findGrid, namesLengths, namesPositions, positionsFirst, type Grid } from './xyz.ts';

type Signal = Dataset['signal'];

/** How a table's numbers are arranged. `doubt` is left out where the file or the user says. */
export type Layout = { doubt?: Severity } & (
  | { kind: 'columns' | 'rows'; block: Block }
  | { kind: 'matrix'; matrix: Indexed }
  | { kind: 'grid'; block: Block; grid: Grid }
);

/** Few pictures are this narrow, and few tables without names are wider. */
const FEW_COLUMNS = 8;
/** Nor are pictures often this many times longer than wide. */
const STRIP = 4;
/** The corner cell of a matrix with positions: "y\x", "Y/X (nm)". */
const CORNER = /^(y|x|row)\b.*[\\/]\s*(x|y|col)/i;

/** V1, V2, V3, … say nothing about what the columns hold. */
const isSeries = (names: string[]): boolean =>
  new Set(names.filter(Boolean).map((name) => name.replace(/[\d.,+-]+/g, ''))).size <= 1;

/** XYZ text, if the table is that. Throws if its points are scattered. */
function asGrid(table: Block, signal?: Signal): Layout | undefined {
  const { width, height, names } = table;
  if (width < 3 || width > (names ? MOST_COLUMNS : FEW_COLUMNS)) return undefined;
  const block = positionsFirst(table);
  const moved = block && findGrid(block);
  if (moved) return { kind: 'grid', block, grid: moved };
  const isStated = namesPositions(table);
  const isUnnamed = !names || isSeries(names);
  if (!isStated && !isUnnamed && !namesLengths(table) && !signal) return undefined;
  const grid = findGrid(table);
  // Two lines may as well be a sweep up and back, with its direction in the second column.
  if (grid && (isStated || signal || Math.min(grid.x.size, grid.y.size) > 2)) {
    return { kind: 'grid', block: table, grid, doubt: isStated ? undefined : 'info' };
  }
  const isTriples = width === 3 && height > STRIP * width && (isStated || !names);
  if (!isTriples || grid || (!(isStated && signal) && isSweep(column(table, 0)))) return undefined;
  throw new InputError(
    `it looks like scattered XYZ points, which are not read: put them on an even grid, or set ${named('signal')} to spectrum if the columns are curves`,
  );
}

/** Spectra, with any index row as their names, and without row numbers before their x. */
function asSpectra(table: Block, { inner, top, left }: Indexed, doubt?: Severity): Layout {
  if (!top || table.names) return { kind: 'columns', block: table, doubt };
  if (!left) {
    return counts(top)
      ? { kind: 'columns', block: inner, doubt }
      : { kind: 'rows', block: transposed(table), doubt };
  }
  if (counts(left) && isSweep(column(inner, 0))) return { kind: 'columns', block: inner, doubt };
  const values = table.values.subarray(table.width);
  const names = ['x', ...Array.from(top, String)];
  return { kind: 'columns', block: { ...table, height: inner.height, values, names }, doubt };
}

/** What a table holds when neither its header nor the user says. */
function guess(table: Block, { inner, top, left }: Indexed): [Signal, Severity] {
  const { width, height, names } = table;
  const x = column(table, 0);
  if (names && top && CORNER.test(names[0])) return ['image', 'info'];
  if (names && width <= FEW_COLUMNS)
    return ['spectrum', namesPositions(table) ? 'warning' : 'info'];
  if (names && !isSeries(names)) return ['spectrum', isSweep(x) ? 'info' : 'warning'];
  const isNarrow = (block: Block, times: number): boolean =>
    block.width <= FEW_COLUMNS && block.height > times * block.width;
  if (!top && isNarrow(table, 2) && isSweep(x)) return ['spectrum', 'info'];
  const isNumbered = [top, left].every((line) => !line || counts(line));
  if (isNumbered && inner !== table && leadsWithAxis(inner)) return ['spectrum', 'warning'];
  if (isNarrow(inner, STRIP)) return ['spectrum', 'warning'];
  if (top && left) return ['image', isNumbered ? 'info' : 'warning'];
  if (left) return [isNumbered ? 'image' : 'spectrum', 'warning'];
  if (top) return [!isNumbered && width > STRIP * height ? 'spectrum' : 'image', 'warning'];
  if (names && runsOneWay(x) && width <= MOST_COLUMNS) return ['spectrum', 'warning'];
  return ['image', height <= FEW_COLUMNS && width > STRIP * FEW_COLUMNS ? 'warning' : 'info'];
}

/** `isPicture` is whether the header gives a picture's size or unit of height. */
export function findLayout(table: Block, isPicture: boolean, signal?: Signal): Layout {
  if (table.width <= 2 && !isPicture) return { kind: 'columns', block: table };
  const grid = signal === 'spectrum' ? undefined : asGrid(table, signal);
  if (grid) return grid;
  const matrix = splitIndex(table);
  if (isPicture) {
    const { top, left } = matrix;
    const isIndexed = (top && left) || [top, left].some((line) => line && counts(line));
    return { kind: 'matrix', matrix: isIndexed ? matrix : { inner: table, pixel: [] } };
  }
  const [chosen, doubt] = signal ? [signal] : guess(table, matrix);
  return chosen === 'image' ? { kind: 'matrix', matrix, doubt } : asSpectra(table, matrix, doubt);
}
