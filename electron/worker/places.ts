import type { Dataset } from '../../core/data/dataset.ts';
import type { AnalysisKind } from '../../core/fitting/analysis/fit-spectrum.ts';
import { plainSum, SUM_FOR } from '../../core/fitting/analysis/pixel-sum.ts';
import { lowLossAt, meanLowLoss, type LowLosses } from '../../core/fitting/maps/low-losses.ts';
import { signalMapOf } from '../../core/fitting/signal.ts';
import type { FitWork } from '../../core/session/session.ts';
import { gridOf, pixelsAt, signalRank } from '../ipc/grid.ts';
import type { Picture, Place } from '../ipc/types.ts';
import { toPicture } from '../../core/figures/picture.ts';

function maskOf(dataset: Dataset, pixels: number[]): Uint8Array {
  const { rows, columns } = gridOf(dataset);
  const mask = new Uint8Array(rows * columns);
  for (const pixel of pixels) mask[pixel] = 1;
  return mask;
}

function lengthOf(dataset: Dataset): number {
  const { rows, columns } = gridOf(dataset);
  return dataset.data.length / (rows * columns);
}

/** The one spectrum or image at a place. With `kind`, a region is summed as that analysis sums it. */
export function datasetAt(dataset: Dataset, place: Place, kind?: AnalysisKind): Dataset {
  const length = lengthOf(dataset);
  const pixels = pixelsAt(place, gridOf(dataset));
  const sum = kind ? SUM_FOR[kind] : plainSum;
  const data =
    pixels.length > 1
      ? Float64Array.from(sum(signalMapOf(dataset), maskOf(dataset, pixels)).signal.data)
      : dataset.data.subarray(pixels[0] * length, (pixels[0] + 1) * length);
  return { ...dataset, axes: dataset.axes.slice(-signalRank(dataset)), data };
}

/** The low loss of the one spectrum at a place, where each pixel has its own. */
export function lowLossesAt(
  lowLosses: LowLosses | undefined,
  dataset: Dataset,
  place: Place,
): LowLosses | undefined {
  if (!lowLosses) return undefined;
  const pixels = pixelsAt(place, gridOf(dataset));
  const data =
    pixels.length > 1
      ? meanLowLoss({ ...signalMapOf(dataset), lowLosses }, maskOf(dataset, pixels))
      : lowLossAt(lowLosses, pixels[0]);
  return data && { ...lowLosses, data: Float64Array.from(data) };
}

type Weights = Pick<FitWork, 'options' | 'variances'>;

/** The variance of a sum is the sum of the variances. */
export function weightsAt(
  { options, variances }: Weights,
  dataset: Dataset,
  place: Place,
): Weights {
  const pixels = pixelsAt(place, gridOf(dataset));
  const { variance } = options;
  const map = { ...signalMapOf(dataset), variance: variances };
  return {
    options:
      typeof variance === 'number' ? { ...options, variance: variance * pixels.length } : options,
    variances:
      variances && (plainSum(map, maskOf(dataset, pixels)).signal.variance as Float64Array),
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
