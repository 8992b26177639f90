import type { Raster } from '../data/dataset.ts';
import { clamp } from '../numerics/vectors.ts';
import type { Point } from '../terraces/types.ts';

/**
 * The values where `mask` is not 0, of the pixels whose centres lie between two opposite corners.
 * Those are measured from the picture's top left corner.
 */
export function heightsWithin(
  { width, height, data }: Raster,
  mask?: Raster,
  corners?: [Point, Point],
): ArrayLike<number> {
  if (!mask && !corners) return data;
  const edges = (axis: 'x' | 'y', side: number): number[] =>
    corners?.map((corner) => clamp(Math.round(corner[axis]), 0, side)).sort((a, b) => a - b) ?? [
      0,
      side,
    ];
  const [[left, right], [top, bottom]] = [edges('x', width), edges('y', height)];
  const kept = new Float64Array((right - left) * (bottom - top));
  let count = 0;
  for (let y = top; y < bottom; y++) {
    for (let n = y * width + left; n < y * width + right; n++)
      if (!mask || mask.data[n]) kept[count++] = data[n];
  }
  return kept.subarray(0, count);
}
