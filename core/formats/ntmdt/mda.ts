// A multidimensional array: calibrated dimensions, and in each cell one value of each measurand.
import type { ArrayTypeName } from '../../data/array-types.ts';
import type { Dataset } from '../../data/dataset.ts';
import { checkMapSize } from '../../data/limits.ts';
import type { ScanOrder } from '../../data/scan-order.ts';
import { bytesPer, readDoubles, viewOf } from '../bytes.ts';
import { axisThrough, linearAxis } from '../spectra/axes.ts';
import { calibrate, checkCounts, damaged } from '../surface/surface.ts';
import { elements, leaves, parseXml } from '../surface/xml.ts';
import { decodeText, headerNumber } from '../text.ts';
import { siUnit } from '../units.ts';
import { FORMAT, label, longs, part, toImage, type Frame } from './frame.ts';

const TYPES = new Map<number, ArrayTypeName>([
  [-1, 'int8'],
  [1, 'uint8'],
  [-2, 'int16'],
  [2, 'uint16'],
  [-4, 'int32'],
  [4, 'uint32'],
  [-5892, 'float32'],
  [-13320, 'float64'],
]);
/** By the code in `Location`. */
const ORDERS: ScanOrder[] = ['ltx', 'lbx', 'rtx', 'rbx', 'lty', 'lby', 'rty', 'rby'];

interface Calibration {
  name: string;
  unit: string;
  offset: number;
  scale: number;
  size: number;
  type?: ArrayTypeName;
}

/** An image or a curve. Any other array gives no channel. */
export function readMda({ body, metadata: dated }: Frame): Dataset[] {
  const [headBytes, dataAt] = longs(body, 0, 2);
  const texts = longs(body, 44, 5);
  const name = label(part(body, headBytes, texts[0]));
  const comment = decodeText(part(body, headBytes + texts[0], texts[1]));
  const xml = comment.includes('<FrameComment') ? parseXml(FORMAT, comment) : undefined;
  const metadata = { ...leaves(elements(xml, 'FrameComment', 'Parameters')[0]), ...dated };

  const arrayAt = texts.reduce((sum, length) => sum + length, headBytes);
  const [, structBytes, cells, , cellBytes, rank, measured] = longs(body, arrayAt, 7);
  const dimensions = calibrations(body, arrayAt + 8 + structBytes, rank + measured);
  const measurands = dimensions.splice(rank);
  const types = measurands.flatMap(({ type }) => type ?? []);
  if (rank > 2 || measured === 0 || measured > 64 || types.length < measured) return [];
  const count = rank ? dimensions.reduce((product, { size }) => product * size, 1) : cells;
  checkCounts(FORMAT, count);
  const offsetOf = (m: number): number => types.slice(0, m).reduce((at, t) => at + bytesPer(t), 0);
  if (count !== cells || cellBytes < offsetOf(measured)) {
    throw damaged(FORMAT, 'the sizes of an array disagree');
  }
  const data = part(body, dataAt, count * cellBytes);
  const stored = (m: number): Float64Array => {
    const [size, offset] = [bytesPer(types[m]), offsetOf(m)];
    if (size === cellBytes) return readDoubles(data, 0, count, types[m]);
    const own = new Uint8Array(count * size).map(
      (_, n) => data[Math.floor(n / size) * cellBytes + offset + (n % size)],
    );
    return readDoubles(own, 0, count, types[m]);
  };
  const describe = (m: number): { name: string; unit: string; scale: number; offset: number } => {
    const { factor, unit } = siUnit(measurands[m].unit);
    return {
      name: [name || 'Frame', ...(measured > 1 ? [measurands[m].name || m + 1] : [])].join(' '),
      unit,
      scale: measurands[m].scale * factor,
      offset: measurands[m].offset * factor,
    };
  };

  if (rank === 2) {
    const units = dimensions.map(({ unit }) => siUnit(unit));
    if (units.some(({ unit }) => unit !== 'm' && unit !== '')) return [];
    const [width, height] = dimensions.map(({ size }) => size);
    checkMapSize(width, height);
    const metres = units.map(({ factor, unit }) => (unit ? factor : NaN));
    const pixel = dimensions.map(({ scale }, n) => Math.abs(scale) * metres[n]);
    const scan = ORDERS[headerNumber(metadata['Measurement/Scanning/Location'])];
    const [x, y] = dimensions.map((d, n) => (d.offset + (d.scale * (d.size - 1)) / 2) * metres[n]);
    // The sense of the angle is not documented, so a turned scan gets no location.
    const placed =
      headerNumber(metadata['Measurement/Scanning/Angle']) === 0 && Number.isFinite(x + y);
    return measurands.map((_, m) => ({
      ...toImage({ ...describe(m), stored: stored(m), width, pixel, metadata }),
      ...(scan && { scan }),
      ...(placed && { location: { centre: [x, y], angle: 0 } }),
    }));
  }

  // With two measurands the first is x. Some old spectra keep their x in the comment instead.
  const listsX = measured === 2;
  if (!listsX && (rank === 0 || measured > 2 || /<Array/i.test(comment))) return [];
  const { offset, scale, unit } = listsX ? measurands[0] : dimensions[0];
  const axis = listsX
    ? axisThrough([...calibrate(stored(0), scale, offset)], unit)
    : linearAxis(count, offset, scale, unit);
  const y = describe(measured - 1);
  const values = calibrate(stored(measured - 1), y.scale, y.offset);
  return [{ name: y.name, data: values, axes: [axis], signal: 'spectrum', unit: y.unit, metadata }];
}

function calibrations(body: Uint8Array, start: number, count: number): Calibration[] {
  const found: Calibration[] = [];
  for (let at = start; found.length < count;) {
    const [length, structBytes, nameBytes, commentBytes, unitBytes] = longs(body, at, 5);
    const [view, textAt] = [viewOf(part(body, at, 80)), at + 8 + structBytes];
    if (length < 80) throw damaged(FORMAT, 'a calibration is too short');
    found.push({
      name: label(part(body, textAt, nameBytes)),
      unit: label(part(body, textAt + nameBytes + commentBytes, unitBytes)),
      offset: view.getFloat64(44, true),
      scale: view.getFloat64(52, true),
      size: Number(view.getBigInt64(68, true) - view.getBigInt64(60, true)) + 1,
      type: TYPES.get(view.getInt32(76, true)),
    });
    at += length;
  }
  return found;
}
