import type { Dataset } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { electronVolts } from '../elements.ts';
import type { Counted, Microscope } from './types.ts';

/** In channels: how far listed energies may lie from an even axis, as rounded ones do. */
const ROUNDING = 0.25;

export const pixelsOf = ({ data, axes }: Dataset): number =>
  data.length / axes[axes.length - 1].size;

/** A channel that some pixels lack is scaled up, since a dip would pass for a feature. */
function summed({ data, axes }: Dataset): Float64Array {
  const { size } = axes[axes.length - 1];
  const [sums, pixels] = [new Float64Array(size), new Uint32Array(size)];
  for (let start = 0; start < data.length; start += size) {
    for (let i = 0; i < size; i++) {
      if (!Number.isFinite(data[start + i])) continue;
      sums[i] += data[start + i];
      pixels[i]++;
    }
  }
  const most = pixels.reduce((a, b) => Math.max(a, b));
  if (most === 0) throw new InputError('the spectrum has no values');
  const [first, last] = [pixels.findIndex(Boolean), pixels.findLastIndex(Boolean)];
  if (pixels.subarray(first, last).includes(0))
    throw new InputError('the spectrum has missing values between its ends');
  return sums.map((sum, i) => (pixels[i] > 0 ? (sum * most) / pixels[i] : 0));
}

/** The spectrum, or the sum of a map, with its file's settings under those that are given. */
export function countedOf(dataset: Dataset, given: Microscope = {}): Counted {
  const { name, signal, axes, metadata, acquisition = {} } = dataset;
  if (signal !== 'spectrum') throw new InputError(`"${name}" is an image, not a spectrum`);
  const { size, offset, scale, unit, values } = axes[axes.length - 1];
  const factor = electronVolts(unit);
  const [first, step] = values
    ? [values[0], (values[size - 1] - values[0]) / (size - 1)]
    : [offset, scale];
  if (
    !(step > 0) ||
    values?.some((value, i) => Math.abs(value - first - i * step) > ROUNDING * step)
  )
    throw new InputError('the energies of the spectrum must rise in even steps');
  const liveTime = given.liveTime ?? acquisition.liveTime;
  return {
    counts: summed(dataset),
    offset: first * factor,
    step: step * factor,
    metadata,
    beamEnergy: given.beamEnergy ?? acquisition.beamEnergy,
    convergence: given.convergence ?? acquisition.convergenceAngle,
    collection: given.collection ?? acquisition.collectionAngle,
    resolution: given.resolution ?? acquisition.resolution,
    takeOffAngle: given.takeOffAngle ?? acquisition.takeOffAngle,
    liveTime: liveTime && liveTime * pixelsOf(dataset),
    probeCurrent: given.probeCurrent ?? acquisition.probeCurrent,
  };
}
