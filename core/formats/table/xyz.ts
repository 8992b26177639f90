import type { Dataset } from '../../data/dataset.ts';
import { checkMapSize } from '../../data/limits.ts';
import { metresPer } from '../../data/units.ts';
import { imageAxes } from '../planes.ts';
import { toBaseUnit } from '../units.ts';
import { unitOf } from './columns.ts';
import { column, type Block } from './lines.ts';
import { lookUp } from './matrix.ts';

/** How far rounding may put a point from its grid line, in steps. */
const OFF_GRID = 0.2;
/** The part of a grid that must hold points. Any whole numbers lie on some sparse grid. */
const LEAST_FILL = 0.25;

interface Ticks {
  start: number;
  step: number;
  size: number;
}

export interface Grid {
  x: Ticks;
  y: Ticks;
  /** The pixel of each row of the table, or NaN if it has no position. */
  pixels: Float64Array;
}

/** The evenly spaced lines on which all these positions lie, if there are such. */
export function ticksOf(positions: Float64Array): Ticks | undefined {
  const sorted = positions.filter(Number.isFinite).sort();
  const gaps = sorted
    .slice(1)
    .map((x, i) => x - sorted[i])
    .filter(Boolean)
    .sort();
  const [start, range] = [sorted[0], sorted[sorted.length - 1] - sorted[0]];
  // Jitter makes many tiny gaps, which cover little of the range; lost lines make a few wide ones.
  let covered = 0;
  const usual = gaps.find((gap) => (covered += gap) >= range / 2);
  for (const guess of usual ? [usual, gaps[0]] : []) {
    const steps = gaps.reduce((sum, gap) => sum + Math.round(gap / guess), 0);
    const step = Number((range / steps).toPrecision(12));
    const isOnLine = (x: number): boolean =>
      Math.abs((x - start) / step - Math.round((x - start) / step)) <= OFF_GRID;
    if (sorted.every(isOnLine)) return { start, step, size: steps + 1 };
  }
  return undefined;
}

const axisLetter = (name = ''): string | undefined =>
  /^(?:pos(?:ition)?[\s_.]?)?([xy])(?:$|[^a-z]|pos|coord)/i.exec(name)?.[1].toLowerCase();

/** In metres, or NaN. Also from "x_nm" and "x/nm". */
const lengthUnit = (name = ''): number =>
  metresPer(unitOf(name) || (/[\s_/](\p{L}+)$/u.exec(name)?.[1] ?? '')) ?? NaN;

/** Whether the first two columns are called x and y, or column and row. */
export function namesPositions({ names = [] }: Block): boolean {
  const pair = names.slice(0, 2).map((name) => axisLetter(name) ?? name.toLowerCase());
  return /^(x y|col(umn)? row|i j)$/.test(pair.sort().join(' '));
}

/** The table with its columns called x and y moved to the front, and without row numbers. */
export function positionsFirst(table: Block): Block | undefined {
  const { width, height, values, names = [] } = table;
  const pair = ['x', 'y'].map((letter) => names.findIndex((name) => axisLetter(name) === letter));
  if (pair.includes(-1) || Math.max(...pair) < 2) return undefined;
  const order = [...pair, ...names.flatMap((name, i) => (name && !pair.includes(i) ? [i] : []))];
  const kept = order.length;
  const moved = new Float64Array(kept * height).map(
    (_, n) => values[Math.floor(n / kept) * width + order[n % kept]],
  );
  return kept > 2
    ? { width: kept, height, values: moved, names: order.map((i) => names[i]) }
    : undefined;
}

export const namesLengths = ({ names = [] }: Block): boolean =>
  lengthUnit(names[0]) > 0 && lengthUnit(names[1]) > 0;

const positionColumns = ({ names = [] }: Block): number[] =>
  axisLetter(names[0]) === 'y' || /^row$/i.test(names[0]) ? [1, 0] : [0, 1];

/** The grid of the first two columns, if each row has a point of its own on one. */
export function findGrid(table: Block): Grid | undefined {
  const [xs, ys] = positionColumns(table).map((index) => column(table, index));
  const [x, y] = [xs, ys].map(ticksOf);
  if (!x || !y || table.height < LEAST_FILL * x.size * y.size) return undefined;
  // A curve has a new x in each row.
  if (table.height < 1.5 * Math.max(x.size, y.size)) return undefined;
  const pixels = xs.map(
    (at, n) =>
      Math.round((ys[n] - y.start) / y.step) * x.size + Math.round((at - x.start) / x.step),
  );
  const taken = new Uint8Array(x.size * y.size);
  for (const pixel of pixels) if (pixel >= 0 && taken[pixel]++) return undefined;
  return { x, y, pixels };
}

/** A picture of each column after x and y. The least y is at the top, as Gwyddion writes it. */
export function gridChannels(table: Block, grid: Grid, metadata: Dataset['metadata']): Dataset[] {
  const { x, y, pixels } = grid;
  const { names = [] } = table;
  checkMapSize(x.size, y.size);
  const stated = (key: string): string =>
    lookUp(metadata, RegExp(`^(${key})?[ _]?units?$`, 'i')) ?? '';
  const pixel = positionColumns(table).map((index, i) => {
    const metres = lengthUnit(names[index]) || metresPer(stated(`lateral|xy|${'xy'[i]}`));
    return [x, y][i].step * (metres ?? NaN);
  });
  return Array.from({ length: table.width - 2 }, (_, i) => {
    const plane = new Float64Array(x.size * y.size).fill(NaN);
    column(table, i + 2).forEach((value, n) => {
      if (pixels[n] >= 0) plane[pixels[n]] = value;
    });
    const name = names[i + 2];
    const metres = lengthUnit(name);
    return {
      name: name || (i === 0 ? lookUp(metadata, /^channel$/i) || 'Values' : `Column ${i + 3}`),
      ...(metres
        ? toBaseUnit(plane, 'm', metres)
        : toBaseUnit(plane, unitOf(name) || stated('value|z'))),
      axes: imageAxes(x.size, y.size, pixel),
      signal: 'image',
      metadata,
    };
  });
}
