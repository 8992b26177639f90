import type { Raster } from '../../core/terraces/index.ts';

export function picture(
  width: number,
  height: number,
  at: (x: number, y: number) => number,
): Raster {
  return {
    width,
    height,
    data: Float64Array.from({ length: width * height }, (_, n) =>
      at(n % width, Math.floor(n / width)),
    ),
  };
}

/** A blurred step from 0 to 1. */
export const rise = (distance: number) => 1 / (1 + Math.exp(-2 * distance));
