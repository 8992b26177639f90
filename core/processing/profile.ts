import type { Raster } from '../data/dataset.ts';
import { InputError } from '../data/errors.ts';
import { unknownOptions, warnOnConsole } from '../data/unknown-options.ts';
import { mean } from '../numerics/statistics.ts';
import { range } from '../numerics/vectors.ts';
import type { Point } from '../terraces/types.ts';

export interface ProfileOptions {
  /** The number of parallel lines, one pixel apart, that are averaged. */
  width?: number;
  /** Width and height of a pixel. Without it, distances are in pixels. */
  pixelSize?: [number, number];
}

export interface Profile {
  distance: number[];
  /** NaN where the picture has no height. */
  height: number[];
}

/** The heights on a line between two pixels' centres. Pixels are not blended, so steps stay sharp. */
export function lineProfile(
  image: Raster,
  from: Point,
  to: Point,
  options: ProfileOptions = {},
): Profile {
  warnOnConsole(unknownOptions(options, { known: ['width', 'pixelSize'] }));
  const { width: lines = 1, pixelSize: [perX, perY] = [1, 1] } = options;
  const { width, height, data } = image;
  for (const { x, y } of [from, to]) {
    if (!(x >= -0.5 && x <= width - 0.5 && y >= -0.5 && y <= height - 0.5))
      throw new InputError(
        `the point (${x}, ${y}) is outside the picture of ${width} × ${height} pixels`,
      );
  }
  if (!(Number.isInteger(lines) && lines >= 1 && lines <= Math.max(width, height)))
    throw new InputError(
      `the width must be a whole number from 1 to ${Math.max(width, height)}, not ${lines}`,
    );
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const count = Math.max(1, Math.ceil(Math.max(Math.abs(dx), Math.abs(dy))));
  // At right angles on the surface, which differs from the picture when pixels are not square.
  const normal = [(-dy * perY) / perX, (dx * perX) / perY];
  const [u, v] = normal.map((part) => part / Math.hypot(...normal) || 0);
  const pixel = (at: number, side: number): number =>
    at < -0.5 || at > side - 0.5 ? NaN : Math.min(side - 1, Math.floor(at + 0.5));
  const along = range(count + 1).map((i) => i / count);
  const across = range(lines).map((i) => i - (lines - 1) / 2);
  const heightAt = (t: number, s: number): number =>
    data[pixel(from.y + t * dy + s * v, height) * width + pixel(from.x + t * dx + s * u, width)];
  return {
    distance: along.map((t) => t * Math.hypot(dx * perX, dy * perY)),
    height: along.map((t) => mean(across.map((s) => heightAt(t, s)).filter(Number.isFinite))),
  };
}
