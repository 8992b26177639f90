import { encode } from 'fast-png';
import type { Raster } from '../data/dataset.ts';
import { paint } from './colours.ts';
import { toPicture } from './picture.ts';

const GREATEST_SIDE = 1024;

/** A PNG of the heights, in the window's colours. `aspect` is a pixel's height over its width. */
export function previewPng(heights: Raster, aspect = 1): Uint8Array {
  const shape = [heights.width / Math.min(aspect, 1), heights.height * Math.max(aspect, 1)];
  const shrink = Math.max(1, ...shape.map((side) => side / GREATEST_SIDE));
  const [width, height] = shape.map((side) => Math.max(1, Math.round(side / shrink)));
  const data = new Float32Array(width * height).map((_, n) => {
    const x = Math.floor((((n % width) + 0.5) * heights.width) / width);
    const y = Math.floor(((Math.floor(n / width) + 0.5) * heights.height) / height);
    return heights.data[y * heights.width + x];
  });
  const shown = { width, height, data };
  return encode({ width, height, data: paint(toPicture(shown, { heights: shown }), 'viridis') });
}
