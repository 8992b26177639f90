import type { ArrayTypeName } from '../../data/array-types.ts';
import { InputError } from '../../data/errors.ts';
import { bytesPer, checkDataLength, readDoubles, viewOf } from '../bytes.ts';
import { checkPlanes } from '../planes.ts';
import { decodeHeader } from '../text.ts';
import { siUnit } from '../units.ts';
import { igorVersion, isLittleEndian } from './signature.ts';

/** An Igor wave of two or three dimensions: x, y and layers. */
export interface Wave {
  name: string;
  width: number;
  layers: Float64Array[];
  labels: string[];
  unit: string;
  /** Along x and y. */
  steps: { size: number; unit: string }[];
  note: string;
}

/** Byte positions in version 5. */
const AT = {
  waveBytes: 4,
  partBytes: 8,
  wave: 64,
  points: 76,
  type: 80,
  name: 92,
  sizes: 132,
  steps: 148,
  units: 212,
  data: 384,
};

/** What follows the data, in order. Units and labels have one part for each of four dimensions. */
const PART = { note: 1, unit: 2, columnLabels: 8, layerLabels: 9, count: 11 };
const LABEL_BYTES = 32;
/** Without lengths on its axes, a wave this many times longer than wide is a table of curves. */
const TABLE_ASPECT = 16;

const TYPES: Record<number, ArrayTypeName | undefined> = {
  0x02: 'float32',
  0x04: 'float64',
  0x08: 'int8',
  0x10: 'int16',
  0x20: 'int32',
  0x48: 'uint8',
  0x50: 'uint16',
  0x60: 'uint32',
};

function textOf(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return decodeHeader(end < 0 ? bytes : bytes.subarray(0, end));
}

export function readWave(bytes: Uint8Array): Wave {
  const noImage = new InputError('this Igor wave is a curve or a volume, not an image');
  // Older versions have one dimension.
  if (igorVersion(bytes) !== 5) throw noImage;
  const [view, little] = [viewOf(bytes), isLittleEndian(bytes)];
  const count = (at: number, index = 0): number => view.getUint32(at + 4 * index, little);
  const [width, height, depth, chunks] = [0, 1, 2, 3].map((k) => count(AT.sizes, k));
  const layerCount = depth || 1;
  if (height === 0 || chunks > 1) throw noImage;
  const type = TYPES[view.getUint16(AT.type, little)];
  if (!type) throw new InputError('Igor waves of text or complex numbers are not supported');
  checkPlanes(width, height, layerCount);
  const layerBytes = width * height * bytesPer(type);
  let end = AT.wave + count(AT.waveBytes);
  if (count(AT.points) !== width * height * layerCount || end < AT.data + layerBytes * layerCount) {
    throw new InputError('the Igor wave is damaged: its sizes do not agree');
  }
  const parts = Array.from({ length: PART.count }, (_, k) =>
    bytes.subarray(end, (end += count(AT.partBytes, k))),
  );
  checkDataLength(bytes.length - AT.data, end - AT.data);

  // Units of more than three letters are kept after the data. The values' unit comes first.
  const unitOf = (k: number): string =>
    textOf(parts[PART.unit + k]) || textOf(bytes.subarray(AT.units + 4 * k, AT.units + 4 * k + 4));
  const [x, y, z] = [1, 2, 3].map((k) => siUnit(unitOf(k)).unit);
  const hasNames = (part: number): boolean => parts[part].subarray(LABEL_BYTES).some(Boolean);
  const isNarrow = Math.max(width, height) > TABLE_ASPECT * Math.min(width, height);
  const isSurface = x === 'm' && y === 'm';
  // A picture has the same quantity along both sides, and its columns have no names.
  if (!isSurface && (x !== y || hasNames(PART.columnLabels) || isNarrow)) {
    throw new InputError('this Igor wave holds curves, such as a force curve, not an image');
  }
  if (depth > 1 && z && z !== 'm' && !hasNames(PART.layerLabels)) {
    throw new InputError('this Igor wave holds a grid of curves, not an image');
  }
  return {
    name: textOf(bytes.subarray(AT.name, AT.name + LABEL_BYTES)),
    width,
    layers: Array.from({ length: layerCount }, (_, k) =>
      readDoubles(bytes, AT.data + k * layerBytes, width * height, type, little),
    ),
    labels: layerLabels(parts[PART.layerLabels], layerCount),
    unit: unitOf(0),
    steps: [0, 1].map((k) => ({
      size: view.getFloat64(AT.steps + 8 * k, little),
      unit: unitOf(k + 1),
    })),
    note: textOf(parts[PART.note]),
  };
}

/** The first label names the dimension itself, though some programs leave it out. */
function layerLabels(part: Uint8Array, layers: number): string[] {
  const label = (k: number): string =>
    textOf(part.subarray(k * LABEL_BYTES, (k + 1) * LABEL_BYTES));
  const first = part.length === layers * LABEL_BYTES && label(0) ? 0 : 1;
  return Array.from({ length: layers }, (_, k) => label(first + k));
}
