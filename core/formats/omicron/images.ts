import type { Dataset } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { imageAxes } from '../planes.ts';
import type { Channel, Ramp } from './channel.ts';
import { damaged } from './fields.ts';
import { placesOf, splitPasses, type Raster } from './raster.ts';
import type { Samples } from './samples.ts';

export type Shaped = Omit<Dataset, 'unit' | 'metadata'>;

/** In pixels. A larger guess is more likely a false count than a scan. */
const LARGEST_GUESSED_SIDE = 4096;

function picturesOf(name: string, { counts }: Samples, raster: Raster, pixel: number[]): Shaped[] {
  return splitPasses(counts, raster).map(({ label, backward, upward, values }) => ({
    name: `${name} (${label})`,
    data: values,
    axes: imageAxes(raster.width, raster.height, pixel),
    signal: 'image',
    scan: `${backward ? 'r' : 'l'}${upward ? 'b' : 't'}x`,
  }));
}

const stepOf = ({ positions, unit }: Ramp): number =>
  unit === 'm'
    ? Math.abs(positions[positions.length - 1] - positions[0]) / (positions.length - 1)
    : NaN;

/** The ramps are those that the scanner ran, whereas a setting may have been changed since. */
export function imagesOf(name: string, samples: Samples, { ramp, outer }: Channel): Shaped[] {
  if (!outer) throw new InputError('a Matrix scan without a slow axis cannot be read');
  const raster = {
    width: ramp.positions.length,
    height: outer.positions.length,
    backward: ramp.returns ? [false, true] : [false],
    frames: outer.returns ? 2 : 1,
  };
  if (placesOf(raster) !== samples.planned) {
    throw damaged(`it plans ${samples.planned} values, but its parameter file ${placesOf(raster)}`);
  }
  return picturesOf(name, samples, raster, [stepOf(ramp), stepOf(outer)]);
}

/** Square pictures in four directions, or else two, if the number of values allows it. */
export function guessImages(name: string, samples: Samples): Shaped[] | undefined {
  for (const frames of [2, 1]) {
    const side = Math.sqrt(samples.planned / (2 * frames));
    if (!Number.isInteger(side) || side > LARGEST_GUESSED_SIDE) continue;
    const raster = { width: side, height: side, backward: [false, true], frames };
    return picturesOf(name, samples, raster, []);
  }
  return undefined;
}
