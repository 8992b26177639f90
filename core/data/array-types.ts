import type { NumericArray } from './dataset.ts';

export interface ArrayType {
  new (length: number): NumericArray;
  new (buffer: ArrayBuffer, byteOffset?: number, length?: number): NumericArray;
  BYTES_PER_ELEMENT: number;
}

export const ARRAY_TYPES = {
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  float32: Float32Array,
  float64: Float64Array,
} satisfies Record<string, ArrayType>;

export type ArrayTypeName = keyof typeof ARRAY_TYPES;

export const ARRAY_TYPE_NAMES = Object.keys(ARRAY_TYPES) as ArrayTypeName[];

export function arrayTypeName(array: NumericArray): ArrayTypeName {
  return array[Symbol.toStringTag].replace('Array', '').toLowerCase() as ArrayTypeName;
}

/** The array's own memory, which is little-endian on every machine Electron runs on. */
export function bytesOf(array: NumericArray): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}

/** A copy in double precision, since steps are often tiny beside a scan's offset. */
export function scaleValues(values: NumericArray, factor: number): Float64Array {
  const scaled = new Float64Array(values);
  for (let n = 0; n < scaled.length; n++) scaled[n] *= factor;
  return scaled;
}
