// geotiff's own directory parser reads long big-endian lists as little-endian, allocates what a
// header asks for unchecked, and loses the Latin-1 µ of units. So only its codecs are used.
import { InputError } from '../../data/errors.ts';
import { decodeHeader } from '../text.ts';

interface Field {
  type: number;
  count: number;
  offset: number;
}

type ReadValue = (view: DataView, at: number, little: boolean) => number;

const uint8: ReadValue = (view, at) => view.getUint8(at);
const uint16: ReadValue = (view, at, little) => view.getUint16(at, little);
const uint32: ReadValue = (view, at, little) => view.getUint32(at, little);
const int32: ReadValue = (view, at, little) => view.getInt32(at, little);
const uint64: ReadValue = (view, at, little) => Number(view.getBigUint64(at, little));
const ratio =
  (read: ReadValue): ReadValue =>
  (view, at, little) =>
    read(view, at, little) / read(view, at + 4, little);

/** Size and reader by field type. */
const FIELD_TYPES: Record<number, [number, ReadValue]> = {
  1: [1, uint8],
  2: [1, uint8],
  3: [2, uint16],
  4: [4, uint32],
  5: [8, ratio(uint32)],
  6: [1, (view, at) => view.getInt8(at)],
  7: [1, uint8],
  8: [2, (view, at, little) => view.getInt16(at, little)],
  9: [4, int32],
  10: [8, ratio(int32)],
  11: [4, (view, at, little) => view.getFloat32(at, little)],
  12: [8, (view, at, little) => view.getFloat64(at, little)],
  16: [8, uint64],
};

export const cutShort = (): InputError => new InputError('the file ends before its pixel data do');
export const damaged = (cause: string): InputError =>
  new InputError(`the TIFF is damaged: ${cause}`);

/** The tags of one page. */
export class Directory {
  readonly fields = new Map<number, Field>();

  constructor(
    readonly file: DataView,
    readonly littleEndian: boolean,
  ) {}

  /** Empty when the tag is absent. */
  bytes(tag: number): Uint8Array {
    const field = this.fields.get(tag);
    if (!field) return new Uint8Array();
    const length = field.count * FIELD_TYPES[field.type][0];
    if (field.offset + length > this.file.byteLength) throw cutShort();
    return new Uint8Array(this.file.buffer, this.file.byteOffset + field.offset, length);
  }

  numbers(tag: number): number[] {
    const field = this.fields.get(tag);
    if (!field) return [];
    const [size, read] = FIELD_TYPES[field.type];
    return Array.from({ length: this.bytes(tag).length / size }, (_, i) =>
      read(this.file, field.offset + i * size, this.littleEndian),
    );
  }

  number(tag: number, fallback = NaN): number {
    return this.numbers(tag)[0] ?? fallback;
  }

  text(tag: number): string {
    const bytes = this.bytes(tag);
    const end = bytes.indexOf(0);
    return decodeHeader(end < 0 ? bytes : bytes.subarray(0, end));
  }
}

/** The pages of a TIFF or BigTIFF, in order. */
export function readDirectories(bytes: Uint8Array): Directory[] {
  const file = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const little = bytes[0] === 0x49;
  const big = uint16(file, 2, little) === 43;
  const [word, readWord] = big ? [8, uint64] : [4, uint32];
  const [countSize, readCount] = big ? [8, uint64] : [2, uint16];
  const entrySize = 4 + 2 * word;
  if (bytes.length < 2 * word) throw cutShort();

  const directories: Directory[] = [];
  let unread = bytes.length;
  for (let at = readWord(file, word, little); at !== 0; at = readWord(file, at, little)) {
    if (at + countSize > bytes.length) throw cutShort();
    const end = at + countSize + readCount(file, at, little) * entrySize;
    if (end + word > bytes.length) throw cutShort();
    unread -= end - at;
    if (unread < 0) throw damaged('its pages run in a circle');
    const directory = new Directory(file, little);
    for (at += countSize; at < end; at += entrySize) {
      const type = uint16(file, at + 2, little);
      if (!(type in FIELD_TYPES)) continue;
      const count = readWord(file, at + 4, little);
      const value = at + 4 + word;
      const offset = count * FIELD_TYPES[type][0] <= word ? value : readWord(file, value, little);
      directory.fields.set(uint16(file, at, little), { type, count, offset });
    }
    directories.push(directory);
  }
  if (directories.length === 0) throw damaged('it holds no picture');
  return directories;
}
