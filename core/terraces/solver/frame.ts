import type { NumericArray, Raster } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { scanPath, type ScanOrder, type ScanPath } from '../../data/scan-order.ts';

/** The geometry of a scan. Arrays in a frame run in order of acquisition, so the index is t. */
export interface Geometry extends ScanPath {
  width: number;
  height: number;
  scan: ScanOrder;
}

/** Heights z = (height − mean) / deviation, so that the unit does not matter. NaN is not fitted. */
export interface Frame extends Geometry {
  z: Float64Array;
  mean: number;
  deviation: number;
  pixels: number;
}

export function geometry(
  { width, height }: { width: number; height: number },
  scan: ScanOrder,
): Geometry {
  return { width, height, scan, ...scanPath(width, height, scan) };
}

export function createFrame(image: Raster, scan: ScanOrder, roi?: Raster): Frame {
  const shape = geometry(image, scan);
  const z = toScanOrder(shape, image.data, new Float64Array(image.data.length));
  const inside = roi && toScanOrder(shape, roi.data, new Float32Array(z.length));
  let [pixels, total, lowest, highest] = [0, 0, Infinity, -Infinity];
  for (let t = 0; t < z.length; t++) {
    if (Number.isFinite(z[t]) && (!inside || inside[t])) {
      pixels++;
      total += z[t];
      lowest = Math.min(lowest, z[t]);
      highest = Math.max(highest, z[t]);
    } else {
      z[t] = NaN;
    }
  }
  const where = roi ? 'the region of interest' : 'the image';
  if (pixels === 0) {
    throw new InputError(
      `${where} has no heights to fit: ${roi ? 'it is empty or all NaN' : 'every pixel is NaN'}`,
    );
  }
  if (lowest === highest)
    throw new InputError(`${where} is constant: every pixel has the same value`);

  const mean = total / pixels;
  const span = highest - lowest;
  let squares = 0;
  for (let t = 0; t < z.length; t++)
    if (!Number.isNaN(z[t])) squares += ((z[t] - mean) / span) ** 2;
  const deviation = span * Math.sqrt(squares / pixels);
  for (let t = 0; t < z.length; t++) z[t] = (z[t] - mean) / deviation;
  return { ...shape, z, mean, deviation, pixels };
}

type Writable = Record<number, number>;

export function toScanOrder<Target extends Writable>(
  path: ScanPath,
  source: ArrayLike<number>,
  target: Target,
): Target {
  const { lines, points, first, lineStride, pointStride } = path;
  for (let line = 0, t = 0; line < lines; line++) {
    for (let i = 0, n = first + line * lineStride; i < points; i++, n += pointStride)
      target[t++] = source[n];
  }
  return target;
}

export function toImageOrder<Target extends Writable>(
  path: ScanPath,
  source: ArrayLike<number>,
  target: Target,
): Target {
  const { lines, points, first, lineStride, pointStride } = path;
  for (let line = 0, t = 0; line < lines; line++) {
    for (let i = 0, n = first + line * lineStride; i < points; i++, n += pointStride)
      target[n] = source[t++];
  }
  return target;
}

/** Values in one order of acquisition, put in another. */
export function reorder<Values extends NumericArray>(
  from: ScanPath,
  to: ScanPath,
  values: Values,
): Values {
  return toScanOrder(to, toImageOrder(from, values, values.slice()), values.slice() as Values);
}

/** The same heights, as if scanned in another order. */
export function reorient(frame: Frame, scan: ScanOrder): Frame {
  if (scan === frame.scan) return frame;
  const shape = geometry(frame, scan);
  return { ...frame, ...shape, z: reorder(frame, shape, frame.z) };
}
