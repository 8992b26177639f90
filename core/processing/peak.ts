import type { Raster } from '../data/dataset.ts';
import { clamp } from '../numerics/vectors.ts';
import type { Point } from '../terraces/types.ts';

/** The peak of a `fourierSpectrum` within `reach` of a frequency. All are in cycles per pixel, with y upwards. */
export function peakNear({ width, height, data }: Raster, near: Point, reach: number): Point {
  const at = (i: number, j: number): number =>
    data[((j + height) % height) * width + ((i + width) % width)];
  // The first column and row are waves of two pixels, which no notch takes.
  const bin = (frequency: number, side: number): number =>
    clamp(Math.round((frequency + 0.5) * side), 1, side - 1);
  let [i, j] = [bin(near.x, width), bin(-near.y, height)];
  for (let y = bin(-near.y - reach, height); y <= bin(-near.y + reach, height); y++)
    for (let x = bin(near.x - reach, width); x <= bin(near.x + reach, width); x++)
      if (at(x, y) > at(i, j)) [i, j] = [x, y];
  // The top of the parabola through three bins.
  const shift = (before: number, own: number, after: number): number =>
    own >= Math.max(before, after) ? (after - before) / (2 * (2 * own - before - after)) || 0 : 0;
  return {
    x: (i + shift(at(i - 1, j), at(i, j), at(i + 1, j))) / width - 0.5,
    y: 0.5 - (j + shift(at(i, j - 1), at(i, j), at(i, j + 1))) / height,
  };
}
