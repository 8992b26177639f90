import { quantile, sortedSample } from '../../numerics/statistics.ts';
import { STATUS } from './parameter-maps.ts';
import type { ParameterMaps } from './types.ts';

export interface Neighbour {
  pixel: number;
  weight: number;
}

/** The well-fitted pixels within `radius`, weighed by nearness and goodness, heaviest first. */
export function goodNeighbours(
  { rows, columns, status, misfit }: ParameterMaps,
  pixel: number,
  radius: number,
): Neighbour[] {
  const [row, column] = [Math.floor(pixel / columns), pixel % columns];
  const reach = Math.floor(radius);
  const neighbours: Neighbour[] = [];
  for (let y = Math.max(0, row - reach); y <= Math.min(rows - 1, row + reach); y++) {
    for (let x = Math.max(0, column - reach); x <= Math.min(columns - 1, column + reach); x++) {
      const other = y * columns + x;
      if (other === pixel || status[other] !== STATUS.fitted) continue;
      const square = (y - row) ** 2 + (x - column) ** 2;
      if (square <= radius * radius)
        neighbours.push({
          pixel: other,
          weight: 1 / (square * (1 + (Math.abs(misfit[other] - 1) || 0))),
        });
    }
  }
  return neighbours.sort((a, b) => b.weight - a.weight);
}

/** Each parameter's weighted mean over the pixels that have it, else its default. */
export function meanValues(
  { values, isSet }: ParameterMaps,
  sources: Neighbour[],
  defaults: Float64Array,
): Float64Array {
  return defaults.map((fallback, p) => {
    let [total, weights] = [0, 0];
    for (const { pixel, weight } of sources) {
      if (!isSet[pixel * defaults.length + p]) continue;
      total += weight * values[pixel * defaults.length + p];
      weights += weight;
    }
    return weights > 0 ? total / weights : fallback;
  });
}

export interface Histogram {
  centres: number[];
  counts: number[];
  /** A pixel from each bin, or −1. */
  examples: number[];
}

/** Of one parameter, over the well-fitted pixels. */
function histogramOf(
  { values, status, names }: ParameterMaps,
  parameter: number,
  bins = 32,
): Histogram {
  const own = Float64Array.from(status, (code, pixel) =>
    code === STATUS.fitted ? values[pixel * names.length + parameter] : NaN,
  );
  const sorted = sortedSample(own);
  const [low, high] = [quantile(sorted, 0.002), quantile(sorted, 0.998)];
  const width = (high - low) / bins || Math.abs(low) / bins || 1;
  const counts = new Array<number>(bins).fill(0);
  const examples = new Array<number>(bins).fill(-1);
  own.forEach((value, pixel) => {
    if (!(value >= low && value <= high)) return;
    const bin = Math.min(bins - 1, Math.floor((value - low) / width));
    if (counts[bin]++ === 0) examples[bin] = pixel;
  });
  return { centres: counts.map((_, bin) => low + (bin + 0.5) * width), counts, examples };
}

/** The tallest. Each costs an evaluation of the model at every pixel that is tried. */
const MAX_HISTOGRAM_PEAKS = 24;

/** For each peak of each parameter's histogram, the values of a pixel that lies in it. */
export function commonValues(
  maps: ParameterMaps,
  parameters: number[],
  defaults: Float64Array,
): Float64Array[] {
  const peaks = parameters.flatMap((parameter) => {
    const { counts, examples } = histogramOf(maps, parameter);
    return counts.flatMap((count, bin) =>
      count > (counts[bin - 1] ?? 0) && count >= (counts[bin + 1] ?? 0)
        ? [{ count, pixel: examples[bin] }]
        : [],
    );
  });
  const pixels = new Set(peaks.sort((a, b) => b.count - a.count).map(({ pixel }) => pixel));
  return [...pixels]
    .slice(0, MAX_HISTOGRAM_PEAKS)
    .map((pixel) => meanValues(maps, [{ pixel, weight: 1 }], defaults));
}
