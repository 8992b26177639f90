import { InputError } from '../../data/errors.ts';
import { viewOf } from '../bytes.ts';
import { inflateBounded } from '../inflate.ts';
import { Fields } from '../spectra/fields.ts';
import { checkWithin, readAt, sourceOf, type ByteSource } from '../spectra/source.ts';

// A .bcf is a small file system of equal pages. Each page's header names the page that follows.
const FIRST_PAGE = 280;
const PAGE_HEADER = 32;
const ENTRY_BYTES = 512;
/** In bytes; Esprit packs half a megabyte at a time. */
const LARGEST_BLOCK = 2 ** 26;

/** A file in the container. Each call reads it anew, piece by piece. */
export type InnerFile = () => Iterable<Uint8Array>;

export const damaged = (cause: string): InputError =>
  new InputError(`the file is cut short or damaged: ${cause}`);

export function joined(pieces: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let filled = 0;
  for (const piece of pieces) {
    bytes.set(piece, filled);
    filled += piece.length;
  }
  return bytes;
}

/** Gives a function that takes the next bytes from a run of pieces. */
export function streamOf(pieces: Iterable<Uint8Array>): (length: number) => Uint8Array {
  const iterator = pieces[Symbol.iterator]();
  let piece: Uint8Array = new Uint8Array(0);
  let at = 0;
  return (length) => {
    if (at + length <= piece.length) return piece.subarray(at, (at += length));
    const parts = [piece.subarray(at)];
    for (let missing = length - parts[0].length; missing > 0; missing -= at) {
      const next = iterator.next();
      if (next.done) throw damaged('its data end early');
      piece = next.value;
      at = Math.min(missing, piece.length);
      parts.push(piece.subarray(0, at));
    }
    return joined(parts);
  };
}

function* unpacked(stored: InnerFile, size: number): Iterable<Uint8Array> {
  const start = viewOf(streamOf(stored())(Math.min(size, 16)));
  if (size < 16 || start.getUint32(0) !== 0x41414353) return yield* stored();
  const take = streamOf(stored());
  take(128);
  const limit = Math.min(start.getUint32(4, true), LARGEST_BLOCK);
  for (let block = start.getUint32(12, true); block > 0; block--) {
    yield inflateBounded(take(viewOf(take(16)).getUint32(0, true)), limit);
  }
}

/** The files by their paths, such as `EDSDatabase/HeaderData`, with the nearest folder only. */
export function openContainer(source: ByteSource): Map<string, InnerFile> {
  const { uint32 } = new Fields(source);
  const pageBytes = uint32(296);
  const room = pageBytes - PAGE_HEADER;
  if (room < ENTRY_BYTES) throw damaged(`its pages cannot be ${pageBytes} bytes long`);
  checkWithin(source, FIRST_PAGE + pageBytes * uint32(328));
  const startOf = (page: number): number => FIRST_PAGE + page * pageBytes;
  const readChain = (first: number, length: number, perPage: number): Fields => {
    checkWithin(source, length);
    const bytes = new Uint8Array(length);
    for (let at = 0, page = first; at < length; at += perPage, page = uint32(startOf(page))) {
      bytes.set(readAt(source, startOf(page) + PAGE_HEADER, Math.min(perPage, length - at)), at);
    }
    return new Fields(sourceOf(bytes));
  };

  const count = uint32(324);
  const entries = readChain(uint32(320), count * ENTRY_BYTES, room - (room % ENTRY_BYTES));
  const nameOf = (entry: number): string => entries.text(entry * ENTRY_BYTES + 224, 256);
  const files = new Map<string, InnerFile>();
  for (let entry = 0; entry < count; entry++) {
    const at = entry * ENTRY_BYTES;
    const [size, parent] = [entries.uint64(at + 4), entries.uint32(at + 40)];
    if (entries.uint8(at + 220) !== 0 || parent >= count) continue;
    function* stored(): Iterable<Uint8Array> {
      checkWithin(source, size);
      const pages = readChain(entries.uint32(at), 4 * Math.ceil(size / room), room);
      for (let n = 0; n * room < size; n++) {
        const position = startOf(pages.uint32(4 * n)) + PAGE_HEADER;
        yield readAt(source, position, Math.min(room, size - n * room));
      }
    }
    files.set(`${nameOf(parent)}/${nameOf(entry)}`, () => unpacked(stored, size));
  }
  return files;
}
