import { ARRAY_TYPES, type ArrayType } from '../../data/array-types.ts';
import type { NumericArray } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import type { Layout } from './layout.ts';
import { SAMPLE_FORMAT } from './tags.ts';

const { int8, int16, int32, uint8, uint16, uint32, float32, float64 } = ARRAY_TYPES;
const WHOLE_BYTE_TYPES: Record<number, Record<number, ArrayType | undefined> | undefined> = {
  [SAMPLE_FORMAT.unsigned]: { 8: uint8, 16: uint16, 32: uint32, 64: float64 },
  [SAMPLE_FORMAT.signed]: { 8: int8, 16: int16, 32: int32, 64: float64 },
  [SAMPLE_FORMAT.float]: { 16: float32, 32: float32, 64: float64 },
};

const isPacked = ({ sampleFormat, bits, predictor }: Layout): boolean =>
  sampleFormat === SAMPLE_FORMAT.unsigned && bits < 16 && bits !== 8 && predictor === 1;

/** The file's own type, or the smallest that holds it. */
export function sampleType(layout: Layout): ArrayType {
  const { bits, sampleFormat, predictor } = layout;
  if (![1, 2, 3].includes(predictor)) {
    throw new InputError(`TIFF predictor ${predictor} is not supported; save it uncompressed`);
  }
  if (isPacked(layout)) return bits < 8 ? uint8 : uint16;
  const type = WHOLE_BYTE_TYPES[sampleFormat]?.[bits];
  if (type) return type;
  throw new InputError(
    `${bits}-bit TIFF samples of format ${sampleFormat} are not supported; save them as 32-bit`,
  );
}

/** Turns a block's decompressed rows into numbers. Overwrites `bytes`. */
export function decodeSamples(bytes: Uint8Array<ArrayBuffer>, layout: Layout): NumericArray {
  if (isPacked(layout)) return unpackBits(bytes, layout);
  const { bits, sampleFormat, rowBytes, blockSamples, predictor } = layout;
  const size = bits / 8;
  if (predictor !== 3 && !layout.directory.littleEndian) swapBytes(bytes, size);
  for (let start = 0; predictor !== 1 && start < bytes.length; start += rowBytes) {
    const row = bytes.subarray(start, start + rowBytes);
    if (predictor === 2) undoDifferences(row, size, blockSamples);
    else undoFloatPredictor(row, size, blockSamples);
  }
  if (sampleFormat === SAMPLE_FORMAT.float && bits === 16) {
    return Float32Array.from(new Uint16Array(bytes.buffer), halfToNumber);
  }
  if (sampleFormat !== SAMPLE_FORMAT.float && bits === 64) {
    const Wide = sampleFormat === SAMPLE_FORMAT.signed ? BigInt64Array : BigUint64Array;
    return Float64Array.from(new Wide(bytes.buffer), Number);
  }
  return new (sampleType(layout))(bytes.buffer);
}

function swapBytes(bytes: Uint8Array, size: number): void {
  for (let start = 0; start < bytes.length; start += size) {
    for (let low = start, high = start + size - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}

/** Adds to each little-endian integer the one `stride` before it, wrapping round. */
function undoDifferences(row: Uint8Array, size: number, stride: number): void {
  const back = size * stride;
  for (let start = back; start < row.length; start += size) {
    for (let at = start, carry = 0; at < start + size; at++) {
      const sum = row[at] + row[at - back] + carry;
      row[at] = sum;
      carry = sum >> 8;
    }
  }
}

/** The row holds differences of bytes, the most significant first whatever the byte order. */
function undoFloatPredictor(row: Uint8Array, size: number, stride: number): void {
  undoDifferences(row, 1, stride);
  const planes = row.slice();
  const count = row.length / size;
  for (let i = 0; i < count; i++) {
    for (let byte = 0; byte < size; byte++) {
      row[i * size + byte] = planes[(size - 1 - byte) * count + i];
    }
  }
}

function halfToNumber(half: number): number {
  const sign = half & 0x8000 ? -1 : 1;
  const [exponent, fraction] = [(half >> 10) & 31, half & 1023];
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1024 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24);
}

/** Samples of 1 to 15 bits run from the high bit, and each row starts on a new byte. */
function unpackBits(bytes: Uint8Array, layout: Layout): NumericArray {
  const { bits, rowBytes } = layout;
  const perRow = layout.blockWidth * layout.blockSamples;
  const values = new (sampleType(layout))((bytes.length / rowBytes) * perRow);
  for (let n = 0; n < values.length; n++) {
    const bit = (n % perRow) * bits;
    const at = Math.floor(n / perRow) * rowBytes + Math.floor(bit / 8);
    const window = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
    values[n] = (window >> (24 - bits - (bit % 8))) & ((1 << bits) - 1);
  }
  return values;
}
