import type { Axis } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import type { Layout } from './samples.ts';

/** From row `start` up to, but not including, row `end`. */
export interface RowRange {
  start: number;
  end: number;
}

/** A function is given the axes of the whole map, before any of its values are read. */
export type RowChoice = RowRange | ((axes: Axis[]) => RowRange);

export const chooseRows = (axes: Axis[], choice?: RowChoice): RowRange | undefined =>
  typeof choice === 'function' ? choice(axes) : choice;

/** The axes of part of a spectrum image. Each row keeps its position. */
export function selectRows({ axes, signal }: Layout, rows?: RowRange): Axis[] {
  if (!rows) return axes;
  if (signal !== 'spectrum' || axes.length < 2) {
    throw new InputError('only a spectrum image can be read by rows');
  }
  const { start, end } = rows;
  const [axis, ...others] = axes;
  if (![start, end].every(Number.isInteger) || start < 0 || end <= start || end > axis.size) {
    throw new InputError(`rows ${start} up to ${end} are not a range of the map's ${axis.size}`);
  }
  const values = axis.values?.slice(start, end);
  const offset = values?.[0] ?? axis.offset + start * axis.scale;
  return [{ ...axis, size: end - start, offset, ...(values && { values }) }, ...others];
}
