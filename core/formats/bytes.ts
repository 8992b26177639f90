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
