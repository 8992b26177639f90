import type { Raster } from '../data/dataset.ts';
import { InputError } from '../data/errors.ts';
import { metresPer } from '../data/units.ts';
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

/** What two cursors on a profile read, from the one nearer its start to the other. */
export interface ProfileReading {
  /** The points of the profile that the cursors are on, in the order given. */
  points: { distance: number; height: number }[];
  dx: number;
  /** NaN where a cursor has no height. */
  dz: number;
  /** In degrees, positive uphill. Null unless both axes are lengths and the cursors are apart. */
  angle: number | null;
}

/** A step of one pixel across a line: at right angles on the surface, whatever the pixels' shape. */
export function acrossLine(from: Point, to: Point, [perX, perY] = [1, 1]): Point {
  const normal = [(-(to.y - from.y) * perY) / perX, ((to.x - from.x) * perX) / perY];
  const [x, y] = normal.map((part) => part / Math.hypot(...normal) || 0);
  return { x, y };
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
  const { x: u, y: v } = acrossLine(from, to, [perX, perY]);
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

/** Reads a profile at the points nearest to two distances along it. */
export function profileReading(
  { distance, height }: Profile,
  cursors: [number, number],
  units: { unit?: string; distanceUnit?: string } = {},
): ProfileReading {
  warnOnConsole(unknownOptions(units, { known: ['unit', 'distanceUnit'] }));
  const length = distance[distance.length - 1];
  const points = cursors.map((at) => {
    // Half a point's leeway, so that a rounded length still names the end.
    const index = length > 0 ? Math.round((at / length) * (distance.length - 1)) : at;
    if (distance[index] === undefined)
      throw new InputError(
        `the cursor at ${at} is off the profile, which runs from 0 to ${length}`,
      );
    return { distance: distance[index], height: height[index] };
  });
  const [near, far] = [...points].sort((a, b) => a.distance - b.distance);
  const [dx, dz] = [far.distance - near.distance, far.height - near.height];
  const [up, along] = [units.unit, units.distanceUnit].map((unit = '') => metresPer(unit) ?? NaN);
  const slope = (dz * up) / (dx * along);
  return {
    points,
    dx,
    dz,
    angle: Number.isFinite(slope) ? (Math.atan(slope) * 180) / Math.PI : null,
  };
}
