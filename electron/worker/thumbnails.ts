import type { Raster } from '../../core/data/dataset.ts';
import { toPicture } from '../../core/figures/picture.ts';
import { processScan } from '../../core/processing/process.ts';
import type { Step } from '../../core/processing/types.ts';
import { LAST_SHADE, type Thumbnail } from '../ipc/batch.ts';

/** Aligning rows by their differences keeps the steps that cross them. */
const QUICK_STEPS: Step[] = [{ kind: 'rows', method: 'differences' }, { kind: 'plane' }];

/** At most `side` pixels each way. */
export function toThumbnail(heights: Raster, side: number): Thumbnail {
  const { width, height, values, range } = toPicture(heights, { heights }, side);
  const span = range[1] - range[0];
  const shades = new Uint8Array(width * height);
  values?.forEach((z, n) => {
    const share = span > 0 ? Math.min(1, Math.max(0, (z - range[0]) / span)) : 0.5;
    if (Number.isFinite(z)) shades[n] = 1 + Math.round(share * (LAST_SHADE - 1));
  });
  return { width, height, shades, span };
}

/** Thinned first, so that flattening costs the same whatever the scan's size. */
export function flattenedThumbnail(heights: Raster, side: number): Thumbnail {
  const { width, height, values } = toPicture(heights, { heights }, side);
  return toThumbnail(
    processScan({ image: { width, height, data: values! } }, QUICK_STEPS).image,
    side,
  );
}
