import type { Raster } from '../data/dataset.ts';
import type { Dislocation } from './types.ts';

/**
 * The ramp rise · θ / 2π around each screw dislocation, in the picture's order. It drops back along
 * a diagonal towards the nearest corner, where the terraces' numbers change in its place.
 */
export function helicoids(
  { width, height }: Pick<Raster, 'width' | 'height'>,
  dislocations: readonly Dislocation[],
): Float32Array {
  const ramp = new Float32Array(width * height);
  for (const { x, y, rise } of dislocations) {
    // θ = 0 points away from the cut.
    const [u, v] = [x < width / 2 ? 1 : -1, y < height / 2 ? -1 : 1];
    for (let row = 0, n = 0; row < height; row++) {
      for (let column = 0; column < width; column++, n++) {
        const [right, up] = [column - x, y - row];
        ramp[n] +=
          (rise * Math.atan2(u * up - v * right + 1e-6, u * right + v * up)) / (2 * Math.PI);
      }
    }
  }
  return ramp;
}
