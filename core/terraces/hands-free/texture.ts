import type { Raster } from '../../data/dataset.ts';
import { robustSpread, sum } from '../../numerics/statistics.ts';

const TILES = [16, 32];

/** Variance of the residual's means over groups of pixels, relative to that of white noise. */
function groupedVariance(
  { width, height, data }: Raster<Float32Array>,
  tileWidth: number,
  tileHeight: number,
): number {
  const columns = Math.ceil(width / tileWidth);
  const totals = new Float64Array(columns * Math.ceil(height / tileHeight));
  let squares = 0;
  for (let y = 0, n = 0; y < height; y++) {
    const first = Math.floor(y / tileHeight) * columns;
    for (let x = 0, tile = first; x < width; tile++) {
      let total = 0;
      for (const end = Math.min(width, x + tileWidth); x < end; x++, n++) {
        const value = data[n];
        if (Number.isNaN(value)) continue;
        total += value;
        squares += value * value;
      }
      totals[tile] += total;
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
  /** Robust deviation of the residuals. */
  spread: number;
}

export function textureOf(residuals: Raster<Float32Array>): Texture {
  return {
    spread: robustSpread(residuals.data),
    inflation: Math.max(1, ...TILES.map((side) => groupedVariance(residuals, side, side))),
    lineShare: Math.max(0, groupedVariance(residuals, 1, residuals.height) - 1) / residuals.height,
  };
}
