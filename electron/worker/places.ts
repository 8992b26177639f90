import type { Dataset, NumericArray } from '../../core/data/dataset.ts';
import type { FitWork } from '../../core/session/session.ts';
import { pixelsAt } from '../ipc/grid.ts';
import type { Grid, Picture, Place } from '../ipc/types.ts';
import { toPicture } from './sampling.ts';

const signalRank = ({ signal }: Dataset): number => (signal === 'spectrum' ? 1 : 2);

/** Axes before the last two of the grid fold into its rows. */
export function gridOf(dataset: Dataset): Grid {
  const sizes = dataset.axes.slice(0, -signalRank(dataset)).map(({ size }) => size);
  const columns = sizes.pop() ?? 1;
  return { columns, rows: sizes.reduce((count, size) => count * size, 1) };
}

/** Missing values are left out, unless a point has no other. */
export function sumSignals(data: NumericArray, length: number, pixels: number[]): Float64Array {
  const sums = new Float64Array(length);
  const measured = new Uint8Array(length);
  for (const pixel of pixels) {
    for (let i = 0, at = pixel * length; i < length; i++, at++) {
      const value = data[at];
      if (Number.isNaN(value)) continue;
      sums[i] += value;
      measured[i] = 1;
    }
  }
  return sums.map((sum, i) => (measured[i] ? sum : NaN));
}

function lengthOf(dataset: Dataset): number {
  const { rows, columns } = gridOf(dataset);
  return dataset.data.length / (rows * columns);
}

/** The one spectrum or image at a place. */
export function datasetAt(dataset: Dataset, place: Place): Dataset {
  const length = lengthOf(dataset);
  const pixels = pixelsAt(place, gridOf(dataset));
  const data =
    pixels.length > 1
      ? sumSignals(dataset.data, length, pixels)
      : dataset.data.subarray(pixels[0] * length, (pixels[0] + 1) * length);
  return { ...dataset, axes: dataset.axes.slice(-signalRank(dataset)), data };
}

type Weights = Pick<FitWork, 'options' | 'variances'>;

/** The variance of a sum is the sum of the variances. */
export function weightsAt(
  { options, variances }: Weights,
  dataset: Dataset,
  place: Place,
): Weights {
  const length = lengthOf(dataset);
  const pixels = pixelsAt(place, gridOf(dataset));
  const { variance } = options;
  const sources = variances?.length === length ? pixels.map(() => 0) : pixels;
  return {
    options:
      typeof variance === 'number' ? { ...options, variance: variance * pixels.length } : options,
    variances: variances && sumSignals(variances, length, sources),
  };
}

/** The total of each spectrum or image. */
export function navigator(dataset: Dataset): Picture {
  const { rows: height, columns: width } = gridOf(dataset);
  const [{ data }, length] = [dataset, lengthOf(dataset)];
  const totals = new Float64Array(width * height).fill(NaN);
  for (let pixel = 0; pixel < totals.length; pixel++) {
    let [total, measured] = [0, false];
    for (let at = pixel * length, end = at + length; at < end; at++) {
      if (Number.isNaN(data[at])) continue;
      total += data[at];
      measured = true;
    }
    if (measured) totals[pixel] = total;
  }
  const heights = { width, height, data: totals };
  return toPicture(heights, { heights }, Math.max(width, height));
}
