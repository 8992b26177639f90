import type { Dataset } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { range } from '../../numerics/vectors.ts';
import { checkPlanes, flip, imageAxes } from '../planes.ts';
import { linearAxis } from '../spectra/axes.ts';
import { siUnit } from '../units.ts';
import { findGrid } from './grid.ts';
import type { Page } from './pages.ts';

/** A page has a curve in each row. A grid gives a spectrum image for each sweep at its places. */
export function spectraOf(page: Page, scanAngle: number): Dataset[] {
  const { width: size, height: count, stored: data, numbers, metadata, points } = page;
  const name = metadata.Label ?? 'Spectra';
  const { factor, unit } = siUnit(metadata['Z unit'] ?? '');
  const [scale, offset] = [numbers['Z scale'] * factor, numbers['Z offset'] * factor];
  if (!Number.isFinite(scale + offset) || scale === 0) {
    throw new InputError(`the file is damaged: the channel "${name}" has no valid scale`);
  }
  // A stopped series leaves its last rows at zero.
  const measured = size * Math.ceil((data.findLastIndex(Boolean) + 1) / size) || data.length;
  for (let n = 0; n < data.length; n++) data[n] = n < measured ? offset + data[n] * scale : NaN;

  // Sweeps out and back share one axis in the file, so its sense is not that of time. It is made
  // to rise, as in Gwyddion.
  const step = numbers['X scale'];
  flip(data, size, { x: step < 0, y: false });
  const start = numbers['X offset'] + Math.min(0, step * (size - 1));
  const axis = linearAxis(size, start, Math.abs(step), metadata['X unit']);
  const common = { signal: 'spectrum', unit, metadata } as const;

  const grid = points && findGrid(points, scanAngle);
  if (!grid) {
    const axes = count > 1 ? [linearAxis(count), axis] : [axis];
    return [{ ...common, name, data, axes, ...(points && { location: { points } }) }];
  }
  const { width, height, pixel, centre, angle, repeats, cells } = grid;
  checkPlanes(width, height, repeats);
  return range(repeats).map((sweep) => {
    const map = new Float64Array(cells.length * size);
    cells.forEach((cell, place) => {
      const from = (place * repeats + sweep) * size;
      map.set(data.subarray(from, from + size), cell * size);
    });
    return {
      ...common,
      name: repeats > 1 ? `${name} (Sweep ${sweep + 1})` : name,
      data: map,
      axes: [...imageAxes(width, height, pixel), axis],
      location: { centre, angle },
    };
  });
}
