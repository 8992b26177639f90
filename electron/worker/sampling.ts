import type { Raster } from '../../core/data/dataset.ts';
import type { Point } from '../../core/terraces/types.ts';
import { robustRange } from '../ipc/contrast.ts';
import type { Picture, Profile } from '../ipc/types.ts';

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
