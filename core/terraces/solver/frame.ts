import type { NumericArray, Raster } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import type { ScanOrder, ScanPath } from '../../data/scan-order.ts';
import type { SumBands } from './band.ts';
import { geometry, type Geometry } from './geometry.ts';
import { standardise } from './standardise.ts';

/** Heights z = (height − mean) / deviation, so that the unit does not matter. NaN is not fitted. */
export interface Frame extends Geometry {
  z: Float64Array;
  mean: number;
  deviation: number;
  pixels: number;
  sumBands?: SumBands;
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
  if (Math.abs(sourceStride * targetStride) !== 1) {
    for (let i = 0; i < count; i++) target[to + i * targetStride] = source[from + i * sourceStride];
    return;
  }
  const [start, place] = [
    sourceStride > 0 ? from : from - count + 1,
    targetStride > 0 ? to : to - count + 1,
  ];
  target.set(source.subarray(start, start + count), place);
  if (sourceStride !== targetStride) target.subarray(place, place + count).reverse();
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
  const sameLines = Math.abs(from.pointStride) === Math.abs(to.pointStride);
  // A step along `to` is a step along a line of `from`, or from one of its lines to the next.
  const [lineWay, pointWay] = sameLines
    ? [to.lineStride / from.lineStride, to.pointStride / from.pointStride]
    : [to.pointStride / from.lineStride, to.lineStride / from.pointStride];
  const first =
    (lineWay > 0 ? 0 : (from.lines - 1) * from.points) + (pointWay > 0 ? 0 : from.points - 1);
  const [across, along] = [lineWay * from.points, pointWay];
  return toScanOrder(
    {
      ...to,
      first,
      lineStride: sameLines ? across : along,
      pointStride: sameLines ? along : across,
    },
    values,
    new (values.constructor as new (length: number) => Values)(values.length),
  );
}

/** The same heights, as if scanned in another order. */
export function reorient(frame: Frame, scan: ScanOrder): Frame {
  if (scan === frame.scan) return frame;
  const shape = geometry(frame, scan);
  return { ...frame, ...shape, z: reorder(frame, shape, frame.z) };
}
