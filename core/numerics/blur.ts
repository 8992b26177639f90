import type { Raster } from '../data/dataset.ts';

/** Gaussian blur in which NaN pixels and the outside have no weight. NaN pixels stay NaN. */
export function gaussianBlur(image: Raster, sigmaX: number, sigmaY = sigmaX): Raster<Float32Array> {
  const { width, height, data } = image;
  const values = new Float32Array(data.length);
  const weights = new Float32Array(data.length);
  for (let n = 0; n < data.length; n++) {
    if (Number.isNaN(data[n])) continue;
    values[n] = data[n];
    weights[n] = 1;
  }
  const spread = (source: Float32Array): Float32Array =>
    blurColumns(blurRows(source, width, kernel(sigmaX)), width, kernel(sigmaY));
  const blurred = spread(values);
  const coverage = spread(weights);
  for (let n = 0; n < data.length; n++) blurred[n] = weights[n] ? blurred[n] / coverage[n] : NaN;
  return { width, height, data: blurred };
}

/** Weights at distances 0, 1, …, not normalised. */
function kernel(sigma: number): Float64Array {
  return Float64Array.from({ length: Math.round(3 * sigma) + 1 }, (_, distance) =>
    distance === 0 ? 1 : Math.exp(-0.5 * (distance / sigma) ** 2),
  );
}

function blurRows(source: Float32Array, width: number, taps: Float64Array): Float32Array {
  const target = source.slice();
  for (let start = 0; start < source.length; start += width) {
    for (let shift = 1; shift < taps.length; shift++) {
      exchange(source, target, taps[shift], shift, start, start + width - shift);
    }
  }
  return target;
}

function blurColumns(source: Float32Array, width: number, taps: Float64Array): Float32Array {
  const target = source.slice();
  for (let shift = 1; shift < taps.length; shift++) {
    exchange(source, target, taps[shift], shift * width, 0, source.length - shift * width);
  }
  return target;
}

/** Pixels `offset` apart each receive a share of the other. */
function exchange(
  source: Float32Array,
  target: Float32Array,
  share: number,
  offset: number,
  from: number,
  to: number,
): void {
  for (let n = from; n < to; n++) target[n] += share * source[n + offset];
  for (let n = from; n < to; n++) target[n + offset] += share * source[n];
}
