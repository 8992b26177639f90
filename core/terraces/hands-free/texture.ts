import type { Raster } from '../../data/dataset.ts';
import { sum } from '../../numerics/statistics.ts';
import { zeroRows } from '../../numerics/vectors.ts';

const TILES = [16, 32];

/** Variance of the residual's means over groups of pixels, relative to that of white noise. */
function groupedVariance(
  { width, height, data }: Raster<Float32Array>,
  tileWidth: number,
  tileHeight: number,
): number {
  const columns = Math.ceil(width / tileWidth);
  const [totals, counts] = zeroRows(2, columns * Math.ceil(height / tileHeight));
  let squares = 0;
  for (let y = 0, n = 0; y < height; y++) {
    const first = Math.floor(y / tileHeight) * columns;
    for (let x = 0; x < width; x++, n++) {
      if (Number.isNaN(data[n])) continue;
      const tile = first + Math.floor(x / tileWidth);
      totals[tile] += data[n];
      counts[tile]++;
      squares += data[n] * data[n];
    }
  }
  return sum(totals.map((total) => total * total)) / squares || 1;
}

/** How much of the noise is correlated, as on a reconstructed or rough surface. */
export interface Texture {
  /** How many pixels carry one pixel's worth of evidence about a smooth background. */
  inflation: number;
  /** Share of the variance that would pass for line offsets, judged from the columns, which have none. */
  lineShare: number;
}

export function textureOf(residuals: Raster<Float32Array>): Texture {
  return {
    inflation: Math.max(1, ...TILES.map((side) => groupedVariance(residuals, side, side))),
    lineShare: Math.max(0, groupedVariance(residuals, 1, residuals.height) - 1) / residuals.height,
  };
}
