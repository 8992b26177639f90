import FFT from 'fft.js';
import type { Raster } from '../data/dataset.ts';

/** |F|² under a Hann window. Each side is padded with zeros to a power of two; index 0 is the mean. */
export function powerSpectrum({ width, height, data }: Raster): Raster<Float64Array> {
  const [nx, ny] = [width, height].map((side) => 2 ** Math.max(1, Math.ceil(Math.log2(side))));
  const [alongRows, alongColumns] = [new FFT(nx), new FFT(ny)];
  const [across, down] = [width, height].map((size) =>
    Float64Array.from({ length: size }, (_, i) => Math.sin((Math.PI * (i + 0.5)) / size) ** 2),
  );
  const row = new Float64Array(2 * nx);
  const rows = Array.from(down, (weight, y) => {
    for (let x = 0; x < width; x++) row[2 * x] = weight * across[x] * data[y * width + x];
    const transformed = new Float64Array(2 * nx);
    alongRows.transform(transformed, row);
    return transformed;
  });
  const power = new Float64Array(nx * ny);
  const [column, transformed] = [new Float64Array(2 * ny), new Float64Array(2 * ny)];
  for (let i = 0; i <= nx / 2; i++) {
    for (let y = 0; y < height; y++) {
      column[2 * y] = rows[y][2 * i];
      column[2 * y + 1] = rows[y][2 * i + 1];
    }
    alongColumns.transform(transformed, column);
    for (let j = 0; j < ny; j++) {
      const value = transformed[2 * j] ** 2 + transformed[2 * j + 1] ** 2;
      power[j * nx + i] = power[((ny - j) % ny) * nx + ((nx - i) % nx)] = value;
    }
  }
  return { width: nx, height: ny, data: power };
}
