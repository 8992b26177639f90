import type { Raster } from '../data/dataset.ts';
import { gaussianBlur } from '../numerics/blur.ts';
import { heightStatistics } from '../numerics/height-statistics.ts';
import { quantile } from '../numerics/statistics.ts';

/** The blur works in single precision, so a large common height is kept out of it. */
function aboutMean({ width, height, data }: Raster): {
  mean: number;
  centred: Raster<Float64Array>;
} {
  const { mean } = heightStatistics(data);
  return { mean, centred: { width, height, data: Float64Array.from(data).map((z) => z - mean) } };
}

export function gaussianFilter(image: Raster, sigma: number): Raster {
  const { mean, centred } = aboutMean(image);
  const blurred = gaussianBlur(centred, sigma).data;
  return { ...centred, data: centred.data.map((_, n) => blurred[n] + mean) };
}

/** The median of the square that reaches `radius` pixels each way. Missing pixels stay missing. */
export function medianFilter({ width, height, data }: Raster, radius: number): Raster {
  const window = new Float64Array((2 * radius + 1) ** 2);
  const filtered = Float64Array.from(data).map((own, n) => {
    if (Number.isNaN(own)) return NaN;
    const [x, y] = [n % width, Math.floor(n / width)];
    let count = 0;
    for (let j = Math.max(0, y - radius); j <= Math.min(height - 1, y + radius); j++)
      for (let i = Math.max(0, x - radius); i <= Math.min(width - 1, x + radius); i++)
        if (!Number.isNaN(data[j * width + i])) window[count++] = data[j * width + i];
    return quantile(window.subarray(0, count).sort(), 0.5);
  });
  return { width, height, data: filtered };
}

/**
 * Takes out the waves near one frequency. Shifting that frequency to zero and blurring is a Gaussian
 * notch, and needs no power of two nor a picture without gaps. All three are in cycles across it.
 */
export function notchFilter(image: Raster, x: number, y: number, radius: number): Raster {
  const { mean, centred } = aboutMean(image);
  const { width, height, data } = centred;
  const phase = (n: number): number =>
    2 * Math.PI * ((x * (n % width)) / width - (y * Math.floor(n / width)) / height);
  const sigma = Math.sqrt(width * height) / (2 * Math.PI * radius);
  const [cos, sin] = [Math.cos, Math.sin].map(
    (wave) =>
      gaussianBlur({ width, height, data: data.map((z, n) => z * wave(phase(n))) }, sigma).data,
  );
  return {
    width,
    height,
    data: data.map(
      (z, n) => z + mean - 2 * (cos[n] * Math.cos(phase(n)) + sin[n] * Math.sin(phase(n))),
    ),
  };
}
