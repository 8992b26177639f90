import { parseScanOrder, type ScanOrder } from '../../core/data/scan-order.ts';
import { Random } from '../../core/numerics/random.ts';
import { median, robustSpread } from '../../core/numerics/statistics.ts';
import type { Raster } from '../../core/terraces/index.ts';

export interface Scan {
  image: Raster;
  /** Where the file gives it. */
  scan?: ScanOrder;
}

const CROPPED_SHARE = 0.85;
const OPPOSITE_SIDES: Record<string, string> = { l: 'r', r: 'l', t: 'b', b: 't' };

/** Left to right and top to bottom, so that the lines and their order both reverse. */
function flipped({ image, scan }: Scan): Scan {
  return {
    image: { ...image, data: image.data.slice().reverse() },
    scan: scan && parseScanOrder(scan.replace(/[lrtb]/g, (side) => OPPOSITE_SIDES[side])),
  };
}

function cropped({ image, scan }: Scan): Scan {
  const [width, height] = [image.width, image.height].map((n) => Math.round(CROPPED_SHARE * n));
  const [left, top] = [(image.width - width) >> 1, (image.height - height) >> 1];
  const data = Float64Array.from(
    { length: width * height },
    (_, n) => image.data[(top + Math.floor(n / width)) * image.width + left + (n % width)],
  );
  return { image: { width, height, data }, scan };
}

/** From neighbours along the scan lines, which line offsets do not affect. */
function pixelNoise({ image: { width, data }, scan }: Scan): number {
  const stride = scan?.endsWith('y') ? width : 1;
  const differences = Float64Array.from(data, (value, n) =>
    stride === 1 && n % width === 0 ? NaN : value - data[n - stride],
  ).filter(Number.isFinite);
  return robustSpread(differences, median(differences)) / Math.SQRT2;
}

/** Adds as much white noise as the scan has already. */
function noisier(original: Scan, seed: number): Scan {
  const [noise, random] = [pixelNoise(original), new Random(seed)];
  const data = Float64Array.from(original.image.data, (value) => value + noise * random.normal());
  return { ...original, image: { ...original.image, data } };
}

/** Changes that leave the step as it is: a method that is general gives the same answer. */
export const VARIANTS: Record<string, (scan: Scan, seed: number) => Scan> = {
  original: (scan) => scan,
  flipped,
  cropped,
  noisier,
};
