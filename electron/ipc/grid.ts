import type { Dataset } from '../../core/data/dataset.ts';
import { InputError } from '../../core/data/errors.ts';
import type { Grid, Place } from './types.ts';

export const signalRank = ({ signal }: Dataset): number => (signal === 'spectrum' ? 1 : 2);

/** That of `signalMapOf`, without the coordinates that it lists for every point of an image. */
export function gridOf(dataset: Dataset): Grid {
  const sizes = dataset.axes.slice(0, -signalRank(dataset)).map(({ size }) => size);
  const columns = sizes.pop() ?? 1;
  return { columns, rows: sizes.reduce((count, size) => count * size, 1) };
}

export function pixelsAt(place: Place, { rows, columns }: Grid): number[] {
  if ('pixel' in place) {
    if (place.pixel < rows * columns) return [place.pixel];
    throw new InputError(`there is no pixel ${place.pixel} among ${rows * columns}`);
  }
  const [left, right, top, bottom] = place.region;
  if (left > right || top > bottom || right >= columns || bottom >= rows)
    throw new InputError('the region lies outside the map');
  const width = right - left + 1;
  const skipped = new Set(place.skip);
  const pixels = Array.from(
    { length: width * (bottom - top + 1) },
    (_, i) => (top + Math.floor(i / width)) * columns + left + (i % width),
  ).filter((pixel) => !skipped.has(pixel));
  if (pixels.length > 0) return pixels;
  throw new InputError('the mask leaves no pixel to fit');
}
