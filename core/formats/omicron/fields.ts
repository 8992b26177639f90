// Matrix files are made of blocks with four-letter tags, which are stored backwards.
import { InputError } from '../../data/errors.ts';
import type { Cursor } from '../rhk/cursor.ts';

export const SIGNATURE_BYTES = 12;

export const damaged = (cause: string): InputError =>
  new InputError(`the Matrix file is damaged: ${cause}`);

export const readTag = (cursor: Cursor): string =>
  String.fromCharCode(...[...cursor.take(4)].reverse());

export const readText = (cursor: Cursor): string => cursor.utf16(cursor.uint32());

/** Of an axis or a channel: eight bytes, one to a letter. */
export const readId = (cursor: Cursor): string => String.fromCharCode(...cursor.take(8));

/** Seconds since 1970. */
export const readTime = (cursor: Cursor): number => cursor.uint32() + 2 ** 32 * cursor.uint32();

export function readValue(cursor: Cursor): number | string {
  const type = readTag(cursor);
  if (type === 'DOUB') return cursor.float64();
  if (type === 'LONG' || type === 'BOOL') return cursor.int32();
  if (type === 'STRG') return readText(cursor);
  throw damaged('a setting is of no known type');
}

/** A count, then as many items. */
export function readList<Item>(cursor: Cursor, readItem: () => Item): Item[] {
  const items: Item[] = [];
  for (let left = cursor.uint32(); left > 0; left--) items.push(readItem());
  return items;
}
