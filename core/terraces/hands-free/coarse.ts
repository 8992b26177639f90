import type { Raster } from '../../data/dataset.ts';
import type { Picture } from './rasters.ts';

/** No scan with more pixels is searched whole. */
export const MOST_PIXELS = 1_200_000;

/** Lines stay at least this long, and this many. */
const LEAST_SIDE = 96;

/** How many lines, and points along them, become one in the search for terraces. */
export function coarseStride({ width, height, data }: Picture): number {
  const wanted = Math.ceil(Math.sqrt(data.length / MOST_PIXELS));
  return Math.max(1, Math.min(wanted, Math.floor(Math.min(width, height) / LEAST_SIDE)));
}

/** The middle pixel of each block. Averaging would blur a tip change into a step. */
export function coarsen(picture: Picture, stride: number): Picture {
  if (stride === 1) return picture;
  const [width, height] = [Math.ceil(picture.width / stride), Math.ceil(picture.height / stride)];
  const middle = (i: number, size: number): number =>
    Math.min(size - 1, i * stride + (stride >> 1));
  const data = new Float32Array(width * height);
  for (let y = 0, n = 0; y < height; y++) {
    const start = middle(y, picture.height) * picture.width;
    for (let x = 0; x < width; x++, n++) data[n] = picture.data[start + middle(x, picture.width)];
  }
  return { width, height, data };
}

/** So many points place a line and its slope well within the noise. */
const POINTS_KEPT = 256;

/** All the lines, each cut down to evenly spread points. */
export function thinned<Values extends Float32Array | Uint16Array>(
  { width, height, data }: Raster,
  Kind: new (length: number) => Values,
): Raster<Values> {
  const count = Math.min(width, POINTS_KEPT);
  const places = Int32Array.from({ length: count }, (_, i) => ((i + 0.5) * width) / count);
  const kept = new Kind(count * height);
  for (let y = 0, n = 0; y < height; y++)
    for (let i = 0; i < count; i++) kept[n++] = data[y * width + places[i]];
  return { width: count, height, data: kept };
}
