import type { Raster } from './dataset.ts';
import { InputError } from './errors.ts';

/** A polygon in pixel-edge coordinates: the top left pixel spans (0, 0) to (1, 1). */
export interface Region {
  mode: 'include' | 'exclude';
  points: { x: number; y: number }[];
}

/**
 * 1 where a pixel is fitted: inside an included region (anywhere, if there is none), outside every
 * excluded one, and non-zero in `base`. Undefined when nothing limits the fit.
 */
export function regionMask(
  { width, height }: { width: number; height: number },
  regions: Region[],
  base?: Raster,
): Raster<Uint8Array> | undefined {
  if (regions.length === 0 && !base) return undefined;
  if (base && (base.width !== width || base.height !== height)) {
    throw new InputError(
      `the mask is ${base.width} × ${base.height} pixels, but the image is ${width} × ${height}`,
    );
  }
  const mask = { width, height, data: new Uint8Array(width * height) };
  const included = regions.filter((region) => region.mode === 'include');
  if (included.length === 0) mask.data.fill(1);
  for (const region of included) fillPolygon(mask, region.points, 1);
  for (const region of regions) if (region.mode === 'exclude') fillPolygon(mask, region.points, 0);
  if (base) for (let n = 0; n < mask.data.length; n++) if (!base.data[n]) mask.data[n] = 0;
  return mask;
}

/** Sets the pixels whose centres are inside, by the even-odd rule. */
function fillPolygon(mask: Raster<Uint8Array>, points: Region['points'], value: number): void {
  for (let row = 0; row < mask.height; row++) {
    const y = row + 0.5;
    const crossings: number[] = [];
    points.forEach((a, i) => {
      const b = points[(i + 1) % points.length];
      if (a.y <= y === b.y <= y) return;
      const x = a.x + ((y - a.y) / (b.y - a.y)) * (b.x - a.x);
      crossings.push(row * mask.width + Math.min(mask.width, Math.max(0, Math.ceil(x - 0.5))));
    });
    crossings.sort((a, b) => a - b);
    for (let i = 0; i < crossings.length; i += 2) {
      mask.data.fill(value, crossings[i], crossings[i + 1]);
    }
  }
}
