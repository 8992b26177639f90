import type { Axis, Dataset, NumericArray } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { allocate, type Layout, type SampleType } from './samples.ts';

/** From row `start` up to, but not including, row `end`. */
export interface RowRange {
  start: number;
  end: number;
}

/** Values that are still in their file. */
interface StoredRows {
  axes: Axis[];
  type: SampleType;
  /** Fills `target` with whole steps of the slowest axis, from step `first` on. */
  readRows: (target: NumericArray, first: number) => void;
}

/** Reads as much of a spectrum image as it needs, and returns the array that stands for it. */
export type MapReader = (map: StoredRows) => NumericArray;

/**
 * A function is given the axes of the whole map, before any of its values are read. `readMap` is
 * only an offer: whatever is not a map, or cannot be read by rows, is read whole.
 */
export type RowChoice = RowRange | ((axes: Axis[]) => RowRange) | { readMap: MapReader };

/** For a format that cannot give a range of rows. */
export function checkReadsWhole(choice?: RowChoice): void {
  if (choice && !('readMap' in choice))
    throw new InputError('only a Ripple or HyperSpy map can be read by rows');
}

export function readChosen(
  stored: StoredRows,
  signal: Dataset['signal'],
  choice?: RowChoice,
): Pick<Dataset, 'axes' | 'data'> {
  if (choice && 'readMap' in choice) {
    const isMap = signal === 'spectrum' && stored.axes.length > 1;
    return isMap ? { axes: stored.axes, data: choice.readMap(stored) } : readChosen(stored, signal);
  }
  const rows = typeof choice === 'function' ? choice(stored.axes) : choice;
  const axes = selectRows({ axes: stored.axes, signal }, rows);
  const data = allocate(stored.type, { axes, signal });
  stored.readRows(data, rows?.start ?? 0);
  return { axes, data };
}

/** The axes of part of a spectrum image. Each row keeps its position. */
function selectRows({ axes, signal }: Layout, rows?: RowRange): Axis[] {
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
