import { InputError } from '../../data/errors.ts';
import type { ByteSource } from '../spectra/source.ts';
import { decodeHeader } from '../text.ts';
import { Cursor } from './cursor.ts';

/** An array that is left in the file. */
export interface Block {
  position: number;
  bytes: number;
}

export type TagValue = number | string | Block;

export interface TagFile {
  version: number;
  littleEndian: boolean;
  /** By path, as in 'ImageList/1/Name'. A tag without a name goes by its index. */
  tags: Map<string, TagValue>;
}

type Getter = (view: DataView, littleEndian: boolean) => number;

const SCALARS: Record<number, [bytes: number, get: Getter]> = {
  2: [2, (view, little) => view.getInt16(0, little)],
  3: [4, (view, little) => view.getInt32(0, little)],
  4: [2, (view, little) => view.getUint16(0, little)],
  5: [4, (view, little) => view.getUint32(0, little)],
  6: [4, (view, little) => view.getFloat32(0, little)],
  7: [8, (view, little) => view.getFloat64(0, little)],
  8: [1, (view) => view.getUint8(0)],
  9: [1, (view) => view.getInt8(0)],
  10: [1, (view) => view.getUint8(0)],
  11: [8, (view, little) => Number(view.getBigInt64(0, little))],
  12: [8, (view, little) => Number(view.getBigUint64(0, little))],
};
const [UINT16, STRUCT, STRING, ARRAY] = [4, 15, 18, 20];
const [GROUP_ENTRY, DATA_ENTRY] = [20, 21];
const [MOST_DEPTH, MOST_TYPE_WORDS, MOST_TEXT_BYTES] = [64, 1024, 4096];

export const damaged = (cause: string): InputError =>
  new InputError(`the file is damaged: ${cause}`);

function scalar(type: number): [number, Getter] {
  if (type in SCALARS) return SCALARS[type];
  throw damaged(`a tag has the unknown type ${type}`);
}

/** A struct is described as 15, 0, the number of fields, then 0 and a type for each. */
const fieldsOf = (info: number[]): number[] => info.filter((_, i) => i >= 4 && i % 2 === 0);

/** An array is described as 20, its element's description, then its length. */
function sizeOf(info: number[]): number {
  if (info[0] === ARRAY && info.length > 2)
    return sizeOf(info.slice(1, -1)) * info[info.length - 1];
  if (info[0] === STRING) return info[1] ?? 0;
  if (info[0] !== STRUCT) return scalar(info[0])[0];
  return fieldsOf(info).reduce((sum, type) => sum + scalar(type)[0], 0);
}

/** The structure is big-endian, with counts of 4 bytes in DM3 and 8 in DM4. Values follow a flag. */
export function readTags(source: ByteSource): TagFile {
  const cursor = new Cursor(source);
  const version = cursor.integer(4);
  const count = (): number => cursor.integer(version === 4 ? 8 : 4);
  count();
  const littleEndian = cursor.integer(4) === 1;
  const utf16 = new TextDecoder(littleEndian ? 'utf-16le' : 'utf-16be');
  const tags = new Map<string, TagValue>();

  const number = (type: number): number => {
    const [bytes, get] = scalar(type);
    return get(cursor.view(bytes), littleEndian);
  };
  const value = (name: string): TagValue => {
    const marker = decodeHeader(cursor.bytes(4));
    const words = count();
    if (marker !== '%%%%' || words > MOST_TYPE_WORDS) throw damaged('a tag is malformed');
    const info = Array.from({ length: words }, count);
    if (info[0] === STRUCT) return fieldsOf(info).map(number).join(', ');
    if (info[0] !== ARRAY && info[0] !== STRING) return number(info[0]);
    const block = { position: cursor.position, bytes: sizeOf(info) };
    if (name !== 'Data' && block.bytes <= MOST_TEXT_BYTES) {
      if (info[0] === STRING) return decodeHeader(cursor.bytes(block.bytes));
      if (info[1] === UINT16) return utf16.decode(cursor.bytes(block.bytes));
    }
    cursor.skip(block.bytes);
    return block;
  };
  const group = (path: string, depth: number): void => {
    if (depth > MOST_DEPTH) throw damaged('its tags are nested too deeply');
    cursor.skip(2); // Whether the group is sorted, and shown open.
    for (let i = 0, entries = count(); i < entries; i++) {
      const kind = cursor.integer(1);
      if (kind !== GROUP_ENTRY && kind !== DATA_ENTRY) throw damaged('a tag is malformed');
      const name = decodeHeader(cursor.bytes(cursor.integer(2))) || String(i);
      if (version === 4) count();
      if (kind === GROUP_ENTRY) group(`${path}${name}/`, depth + 1);
      else tags.set(path + name, value(name));
    }
  };
  group('', 0);
  return { version, littleEndian, tags };
}

/** The tags of one group and those below it, by their paths from there. */
export function tagsUnder(tags: TagFile['tags'], path: string): TagFile['tags'] {
  const inside = [...tags].filter(([key]) => key.startsWith(`${path}/`));
  return new Map(inside.map(([key, value]) => [key.slice(path.length + 1), value]));
}
