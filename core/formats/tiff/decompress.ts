import { InputError, isOutOfMemory } from '../../data/errors.ts';
import { inflateBounded } from '../inflate.ts';
import { damaged } from './directory.ts';
import { jpegDecoder } from './jpeg.ts';
import type { Block, Layout } from './layout.ts';
import { decodeLzw } from './lzw.ts';
import { decodePackBits } from './packbits.ts';
import { COMPRESSION } from './tags.ts';

type Codec = (stored: Uint8Array) => Uint8Array | Promise<Uint8Array>;

/** No codec unpacks more than a block can hold, whatever its data say. */
async function loadCodec(layout: Layout): Promise<Codec> {
  const limit = layout.rowBytes * layout.blockHeight;
  switch (layout.compression) {
    case COMPRESSION.none:
      return (stored) => stored;
    case COMPRESSION.lzw:
      return (stored) => decodeLzw(stored, limit);
    case COMPRESSION.deflate:
    case COMPRESSION.oldDeflate:
      return (stored) => inflateBounded(stored, limit);
    case COMPRESSION.packBits:
      return (stored) => decodePackBits(stored, limit);
    case COMPRESSION.zstd:
      return (await import('./zstd.ts')).zstdDecoder(limit);
    case COMPRESSION.jpeg:
      return jpegDecoder(layout, limit);
    default:
      throw new InputError(
        `TIFF compression ${layout.compression} is not supported; save it uncompressed`,
      );
  }
}

/** Gives a function that returns a block's rows as bytes, in a buffer of their own. */
export async function blockReader(
  layout: Layout,
): Promise<(block: Block) => Promise<Uint8Array<ArrayBuffer>>> {
  const codec = await loadCodec(layout);
  const { file } = layout.directory;
  return async ({ offset, length, rows }) => {
    let bytes: Uint8Array;
    try {
      bytes = await codec(new Uint8Array(file.buffer, file.byteOffset + offset, length));
    } catch (error) {
      if (isOutOfMemory(error)) throw error;
      throw damaged('its pixel data cannot be decompressed');
    }
    const needed = rows * layout.rowBytes;
    if (bytes.length < needed) throw damaged('its pixel data do not match its size');
    return bytes.slice(0, needed);
  };
}
