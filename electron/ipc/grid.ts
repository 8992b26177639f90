import { InputError } from '../../core/data/errors.ts';
import type { Grid, Place } from './types.ts';

export function pixelsAt(place: Place, { rows, columns }: Grid): number[] {
  if ('pixel' in place) {
    if (place.pixel < rows * columns) return [place.pixel];
    throw new InputError(`there is no pixel ${place.pixel} among ${rows * columns}`);
  }
  const [left, right, top, bottom] = place.region;
  if (left > right || top > bottom || right >= columns || bottom >= rows)
    throw new InputError('the region lies outside the map');
  const width = right - left + 1;
  return Array.from(
    { length: width * (bottom - top + 1) },
    (_, i) => (top + Math.floor(i / width)) * columns + left + (i % width),
  );
}
