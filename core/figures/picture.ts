import type { Raster } from '../data/dataset.ts';
import { robustRange } from './contrast.ts';

/** Every `stride`-th pixel of an image: heights, terrace labels, or labels over heights. */
export interface Picture {
  width: number;
  height: number;
  stride: number;
  values?: Float32Array;
  labels?: Uint16Array;
  /** Colours that are already mixed, in place of both. */
  rgba?: Uint8ClampedArray<ArrayBuffer>;
  /** 0 where a labelled pixel did not count towards the heights. */
  used?: Uint16Array;
  /** The values at the ends of the colour bar. */
  range: [number, number];
}

const GREATEST_SIDE = 2048;

/** Thins heights and labels of one size to what a screen can show. */
export function toPicture(
  size: { width: number; height: number },
  layers: { heights?: Raster; labels?: Raster; used?: Raster; symmetric?: boolean },
  greatestSide = GREATEST_SIDE,
): Picture {
  const stride = Math.ceil(Math.max(size.width, size.height) / greatestSide);
  const [width, height] = [size.width, size.height].map((side) => Math.ceil(side / stride));
  function thin<Values extends Float32Array | Uint16Array>(
    { data }: Raster,
    thinned: Values,
  ): Values {
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) thinned[y * width + x] = data[(y * size.width + x) * stride];
    }
    return thinned;
  }
  const values = layers.heights && thin(layers.heights, new Float32Array(width * height));
  const labels = layers.labels && thin(layers.labels, new Uint16Array(width * height));
  return {
    width,
    height,
    stride,
    values,
    labels,
    used: layers.used && thin(layers.used, new Uint16Array(width * height)),
    range: robustRange(values ?? [], layers.symmetric),
  };
}
