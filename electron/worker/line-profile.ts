import type { Raster } from '../../core/data/dataset.ts';
import type { Point } from '../../core/terraces/types.ts';
import type { Profile } from '../ipc/types.ts';

/** The pixels under a line in pixel-edge coordinates. They are not blended, so steps stay sharp. */
export function lineProfile(
  { width, height, data }: Raster,
  [from, to]: [Point, Point],
  spacing: [number, number] = [1, 1],
): Profile {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const steps = Math.max(
    1,
    Math.min(Math.ceil(Math.max(Math.abs(dx), Math.abs(dy))), Math.max(width, height)),
  );
  const length = Math.hypot(dx * spacing[0], dy * spacing[1]);
  const pixel = (at: number, side: number): number =>
    Math.max(0, Math.min(side - 1, Math.floor(at)));
  const along = Array.from({ length: steps + 1 }, (_, i) => i / steps);
  return {
    distance: along.map((t) => t * length),
    height: along.map(
      (t) => data[pixel(from.y + t * dy, height) * width + pixel(from.x + t * dx, width)],
    ),
  };
}
