import { ARRAY_TYPES, type ArrayTypeName } from '../../data/array-types.ts';
import type { FileContents, NumericArray } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { checkMapSize, LIMITS } from '../../data/limits.ts';
import { checkDataLength, viewOf } from '../bytes.ts';
import type { ReadContext } from '../format.ts';
import { decodeHeader } from '../text.ts';
import { interpret } from './interpret.ts';

const damaged = (cause: string): InputError =>
  new InputError(`the NumPy file is damaged: ${cause}`);

interface SampleType {
  /** From little-endian bytes. */
  read: (buffer: ArrayBuffer) => NumericArray;
  size: number;
}

const native = (name: ArrayTypeName): SampleType => ({
  read: (buffer) => new ARRAY_TYPES[name](buffer),
  size: ARRAY_TYPES[name].BYTES_PER_ELEMENT,
});

const TYPES = new Map<string, SampleType>([
  ['b1', native('uint8')],
  ['u1', native('uint8')],
  ['i1', native('int8')],
  ['u2', native('uint16')],
  ['i2', native('int16')],
  ['u4', native('uint32')],
  ['i4', native('int32')],
  ['f4', native('float32')],
  ['f8', native('float64')],
  ['u8', { size: 8, read: (buffer) => Float64Array.from(new BigUint64Array(buffer), Number) }],
  ['i8', { size: 8, read: (buffer) => Float64Array.from(new BigInt64Array(buffer), Number) }],
  ['f2', { size: 2, read: (buffer) => Float32Array.from(new Uint16Array(buffer), fromHalf) }],
]);

/** IEEE 754 binary16: a sign, 5 bits of exponent and 10 of fraction. */
function fromHalf(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? 1 + fraction : 2 * fraction) * 2 ** (exponent - 15);
}

export function readNpy(
  bytes: Uint8Array,
  _name?: string,
  { signal }: ReadContext = {},
): FileContents {
  const { descr, fortran, shape, dataAt } = readHeader(bytes);
  const type = /^[<>|=]/.test(descr) && TYPES.get(descr.slice(1));
  if (!type) {
    throw new InputError(`NumPy arrays of the type "${descr}" are not read: save real numbers`);
  }
  const count = countValues(shape);
  const end = dataAt + count * type.size;
  checkDataLength(bytes.length - dataAt, count * type.size);
  if (bytes.length > end) throw damaged('it holds more data than its header says');
  const stored = new Uint8Array(bytes.subarray(dataAt));
  if (descr[0] === '>') {
    for (let at = 0; at < stored.length; at += type.size)
      stored.subarray(at, at + type.size).reverse();
  }
  const data = type.read(stored.buffer);
  if (fortran && shape.length > 1) toRowMajor(data, shape);
  return {
    format: 'NumPy',
    defaultChannel: 0,
    ...interpret(data, shape, { dtype: descr }, signal),
  };
}

interface Header {
  descr: string;
  fortran: boolean;
  shape: number[];
  dataAt: number;
}

const LONGEST_HEADER = 2 ** 16;

/** The header is a Python dictionary, which is matched and never evaluated. */
function readHeader(bytes: Uint8Array): Header {
  checkDataLength(bytes.length, 12);
  const version = bytes[6];
  if (version < 1 || version > 3) throw new InputError(`NumPy format ${version} is not supported`);
  const view = viewOf(bytes);
  const [start, length] =
    version === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  if (start + length > bytes.length) throw new InputError('the file ends before its header does');
  const text = decodeHeader(bytes.subarray(start, start + Math.min(length, LONGEST_HEADER)));
  if (/['"]descr['"]\s*:\s*\[/.test(text)) {
    throw new InputError('NumPy arrays with named fields are not read: save one field');
  }
  const descr = /['"]descr['"]\s*:\s*['"]([^'"]{1,40})['"]/.exec(text)?.[1];
  const order = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(text)?.[1];
  const sizes = /['"]shape['"]\s*:\s*\(([\d\sL,]*)\)/.exec(text)?.[1];
  if (!descr || !order || sizes === undefined) throw damaged('its header cannot be read');
  const shape = (sizes.match(/\d+/g) ?? []).map(Number);
  return { descr, fortran: order === 'True', shape, dataAt: start + length };
}

function countValues(shape: number[]): number {
  if (shape.length < 1 || shape.length > 3) {
    throw new InputError(`the array has ${shape.length} dimensions; 1 to 3 can be read`);
  }
  if (shape.includes(0)) throw new InputError('the array is empty');
  if (shape.length > 1) checkMapSize(shape[shape.length - 1], shape[shape.length - 2]);
  const count = shape.reduce((a, b) => a * b);
  if (count <= LIMITS.values) return count;
  throw new InputError(`the array has ${count} values; the limit is ${LIMITS.values}`);
}

/** In Fortran order the first index runs fastest. */
function toRowMajor(data: NumericArray, shape: number[]): void {
  const [width, height, frames = 1] = [...shape].reverse();
  const stored = data.slice();
  let n = 0;
  for (let x = 0; x < width; x++) {
    for (let y = 0; y < height; y++) {
      for (let k = 0; k < frames; k++) data[(k * height + y) * width + x] = stored[n++];
    }
  }
}
