import type { NumericArray, Raster } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { scanPath, type ScanOrder, type ScanPath } from '../../data/scan-order.ts';
import { standardise } from './standardise.ts';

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
  if (roi) {
    const inside = toScanOrder(shape, roi.data, new Float32Array(z.length));
    for (let t = 0; t < z.length; t++) if (!inside[t]) z[t] = NaN;
  }
  const { pixels, mean, deviation } = standardise(z);
  const where = roi ? 'the region of interest' : 'the image';
  if (pixels === 0) {
    throw new InputError(
      `${where} has no heights to fit: ${roi ? 'it is empty or all NaN' : 'every pixel is NaN'}`,
    );
  }
  if (deviation === 0) throw new InputError(`${where} is constant: every pixel has the same value`);
  return { ...shape, z, mean, deviation, pixels };
}

function copyLine(
  source: NumericArray,
  from: number,
  sourceStride: number,
  target: NumericArray,
  to: number,
  targetStride: number,
  count: number,
): void {
  if (sourceStride === 1 && targetStride === 1) target.set(source.subarray(from, from + count), to);
  else
    for (let i = 0; i < count; i++) target[to + i * targetStride] = source[from + i * sourceStride];
}

export function toScanOrder<Target extends NumericArray>(
  path: ScanPath,
  source: NumericArray,
  target: Target,
): Target {
  const { lines, points, first, lineStride, pointStride } = path;
  for (let line = 0; line < lines; line++)
    copyLine(source, first + line * lineStride, pointStride, target, line * points, 1, points);
  return target;
}

export function toImageOrder<Target extends NumericArray>(
  path: ScanPath,
  source: NumericArray,
  target: Target,
): Target {
  const { lines, points, first, lineStride, pointStride } = path;
  for (let line = 0; line < lines; line++)
    copyLine(source, line * points, 1, target, first + line * lineStride, pointStride, points);
  return target;
}

/** Values in one order of acquisition, put in another. */
export function reorder<Values extends NumericArray>(
  from: ScanPath,
  to: ScanPath,
  values: Values,
): Values {
  const blank = (): Values =>
    new (values.constructor as new (length: number) => Values)(values.length);
  if (Math.abs(from.pointStride) !== Math.abs(to.pointStride))
    return toScanOrder(to, toImageOrder(from, values, blank()), blank());
  // The same lines, perhaps in the other order or direction.
  const { lines, points } = from;
  const [lineWay, pointWay] = [from.lineStride / to.lineStride, from.pointStride / to.pointStride];
  const first = (lineWay > 0 ? 0 : (lines - 1) * points) + (pointWay > 0 ? 0 : points - 1);
  return toScanOrder(
    { lines, points, first, lineStride: lineWay * points, pointStride: pointWay },
    values,
    blank(),
  );
}

/** The same heights, as if scanned in another order. */
export function reorient(frame: Frame, scan: ScanOrder): Frame {
  if (scan === frame.scan) return frame;
  const shape = geometry(frame, scan);
  return { ...frame, ...shape, z: reorder(frame, shape, frame.z) };
}
