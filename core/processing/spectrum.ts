import type { Raster } from '../data/dataset.ts';
import { powerSpectrum } from '../numerics/fourier.ts';
import { processScan } from './process.ts';

/** Amplitudes this far below the largest are rounding errors, and 0 has no logarithm. */
const FLOOR = 1e-12;

/**
 * log₁₀ of the amplitude of each wave, in the unit of the heights, once the best plane is taken off.
 * Zero frequency is at (width / 2, height / 2), and each side spans −½ to ½ cycle per pixel.
 */
export function fourierSpectrum(image: Raster): Raster<Float32Array> {
  const flat = processScan({ image }, [{ kind: 'plane' }]).image;
  const { width, height, data } = powerSpectrum({ ...flat, data: flat.data.map((z) => z || 0) });
  // The Hann window has a mean of ¼, and a wave is shared between two mirrored peaks.
  const perPower = (8 / (image.width * image.height)) ** 2;
  const least = FLOOR ** 2 * data.reduce((most, power) => Math.max(most, power), 1e-200);
  const centred = new Float32Array(data.length).map((_, n) => {
    const [x, y] = [(n + width / 2) % width, (Math.floor(n / width) + height / 2) % height];
    return Math.log10(perPower * Math.max(least, data[y * width + x])) / 2;
  });
  return { width, height, data: centred };
}
