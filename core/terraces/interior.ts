import type { Raster } from '../data/dataset.ts';

/** Chamfer weights for a step to a side and to a corner; 3 : 4 is close to 1 : √2. */
export const THIRDS = 3;
const CORNER = 4;

/** Distance in thirds of a pixel to the nearest non-zero pixel of `marks`, at most 255. */
export function distanceFrom({ width, height, data }: Raster<Uint8Array>): Uint8Array {
  const distance = new Uint8Array(data.length);
  for (let n = 0; n < data.length; n++) distance[n] = data[n] ? 0 : 255;
  for (const way of [1, -1]) {
    for (let row = 0, n = way > 0 ? 0 : data.length - 1; row < height; row++) {
      for (let column = 0; column < width; column++, n += way) {
        let nearest = distance[n];
        if (column > 0) nearest = Math.min(nearest, distance[n - way] + THIRDS);
        if (row > 0) {
          const before = n - way * width;
          nearest = Math.min(nearest, distance[before] + THIRDS);
          if (column > 0) nearest = Math.min(nearest, distance[before - way] + CORNER);
          if (column < width - 1) nearest = Math.min(nearest, distance[before + way] + CORNER);
        }
        distance[n] = nearest;
      }
    }
  }
  return distance;
}

/** Marks the pixels on both sides of every boundary between two labels. */
export function boundaries({ width, height, data }: Raster<Uint16Array>): Raster<Uint8Array> {
  const marks = new Uint8Array(data.length);
  for (let y = 0, n = 0; y < height; y++) {
    for (let x = 0; x < width; x++, n++) {
      if (x > 0 && data[n] !== data[n - 1]) marks[n] = marks[n - 1] = 1;
      if (y > 0 && data[n] !== data[n - width]) marks[n] = marks[n - width] = 1;
    }
  }
  return { width, height, data: marks };
}

/** The labels, with a band `margin` pixels wide cleared on each side of every boundary. */
export function interior(labels: Raster<Uint16Array>, margin: number): Raster<Uint16Array> {
  const distance = distanceFrom(boundaries(labels));
  const data = labels.data.slice();
  for (let n = 0; n < data.length; n++) if (distance[n] < THIRDS * margin) data[n] = 0;
  return { ...labels, data };
}
