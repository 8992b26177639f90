import type { Raster } from '../data/dataset.ts';
import { blurKernel } from './blur.kernel.ts';

const BAND_ROWS = 64;

/** Gaussian blur in which NaN pixels and the outside have no weight. NaN pixels stay NaN. */
export function gaussianBlur({ width, height, data }: Raster, sigma: number): Raster<Float32Array> {
  const kernel = blurKernel();
  const reach = Math.round(3 * sigma);
  kernel.prepareBlur(width, BAND_ROWS, reach);
  const taps = new Float64Array(kernel.memory.buffer, kernel.taps.value, reach + 1);
  taps.forEach(
    (_, distance) =>
      (taps[distance] = distance === 0 ? 1 : Math.exp(-0.5 * (distance / sigma) ** 2)),
  );
  const band = new Float32Array(
    kernel.memory.buffer,
    kernel.band.value,
    (BAND_ROWS + 2 * reach) * width,
  );

  const blurred = new Float32Array(data.length);
  for (let top = 0; top < height; top += BAND_ROWS) {
    const rows = Math.min(BAND_ROWS, height - top);
    const [from, to] = [Math.max(0, top - reach), Math.min(height, top + rows + reach)];
    if (to - from < BAND_ROWS + 2 * reach) band.fill(NaN);
    band.set(data.subarray(from * width, to * width), (from - top + reach) * width);
    kernel.blurBand(rows);
    blurred.set(band.subarray(0, rows * width), top * width);
  }
  return { width, height, data: blurred };
}
