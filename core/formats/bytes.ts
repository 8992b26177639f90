import { ARRAY_TYPES, type ArrayTypeName } from '../data/array-types.ts';
import { InputError } from '../data/errors.ts';

/** Where a marker, one byte to a letter, first stands at or after `from`, or −1. */
export function findMarker(bytes: Uint8Array, marker: string, from = 0): number {
  const codes = [...marker].map((letter) => letter.charCodeAt(0));
  for (let at = bytes.indexOf(codes[0], from); at >= 0; at = bytes.indexOf(codes[0], at + 1)) {
    if (codes.every((code, i) => bytes[at + i] === code)) return at;
  }
  return -1;
}

export interface SampleFormat {
  type: 'int16' | 'float32';
  littleEndian: boolean;
}

export const SAMPLE_BYTES = { int16: 2, float32: 4 } as const;

/** Call before allocating what a header announces. */
export function checkDataLength(present: number, needed: number): void {
  if (present >= needed) return;
  throw new InputError(
    `the file ends before its data do: it has ${Math.max(0, present)} of their ${needed} bytes`,
  );
}

/** `count` samples from byte `offset`. Single precision holds each of these types exactly. */
export function readSamples(
  bytes: Uint8Array,
  offset: number,
  count: number,
  { type, littleEndian }: SampleFormat,
): Float32Array {
  const size = SAMPLE_BYTES[type];
  checkDataLength(bytes.length - offset, count * size);
  const view = new DataView(bytes.buffer, bytes.byteOffset + offset, count * size);
  const values = new Float32Array(count);
  for (let n = 0; n < count; n++) {
    values[n] =
      type === 'int16'
        ? view.getInt16(n * size, littleEndian)
        : view.getFloat32(n * size, littleEndian);
  }
  return values;
}

type ReadNumber = (view: DataView, at: number, littleEndian: boolean) => number;

const NUMBER_READERS: Record<ArrayTypeName, ReadNumber> = {
  int8: (view, at) => view.getInt8(at),
  uint8: (view, at) => view.getUint8(at),
  int16: (view, at, little) => view.getInt16(at, little),
  uint16: (view, at, little) => view.getUint16(at, little),
  int32: (view, at, little) => view.getInt32(at, little),
  uint32: (view, at, little) => view.getUint32(at, little),
  float32: (view, at, little) => view.getFloat32(at, little),
  float64: (view, at, little) => view.getFloat64(at, little),
};

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export const bytesPer = (type: ArrayTypeName): number => ARRAY_TYPES[type].BYTES_PER_ELEMENT;

/** `count` numbers of any type from byte `offset`, in double precision. */
export function readDoubles(
  bytes: Uint8Array,
  offset: number,
  count: number,
  type: ArrayTypeName,
  littleEndian = true,
): Float64Array {
  const [size, read, view] = [bytesPer(type), NUMBER_READERS[type], viewOf(bytes)];
  checkDataLength(bytes.length - offset, count * size);
  const values = new Float64Array(count);
  for (let n = 0; n < count; n++) values[n] = read(view, offset + n * size, littleEndian);
  return values;
}

/** A little above the most that Deflate achieves. */
export const GREATEST_DEFLATE_RATIO = 1100;
