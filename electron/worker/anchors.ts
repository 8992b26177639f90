import type { Raster } from '../../core/data/dataset.ts';
import type { Point } from '../../core/terraces/types.ts';

/**
 * For each label from 1, the centre of the largest square that it fills. A pixel so far from the
 * edges stays on its terrace when other settings change.
 */
export function innermostPixels({ width, height, data }: Raster): Point[] {
  const points: Point[] = [];
  const largest: number[] = [];
  let above = new Uint32Array(width);
  for (let y = 0; y < height; y++) {
    // The side of the largest such square whose bottom right corner is the pixel.
    const sides = new Uint32Array(width);
    for (let x = 0, n = y * width; x < width; x++, n++) {
      const label = data[n];
      if (label === 0) continue;
      const grows =
        x > 0 &&
        y > 0 &&
        data[n - 1] === label &&
        data[n - width] === label &&
        data[n - width - 1] === label;
      sides[x] = grows ? 1 + Math.min(sides[x - 1], above[x], above[x - 1]) : 1;
      if (sides[x] <= (largest[label] ?? 0)) continue;
      largest[label] = sides[x];
      const half = Math.floor(sides[x] / 2);
      points[label - 1] = { x: x - half, y: y - half };
    }
    above = sides;
  }
  return points;
}
