import { InputError } from '../../data/errors.ts';
import { damaged } from './directory.ts';
import type { Block, Layout } from './layout.ts';
import { decodeLzw } from './lzw.ts';
import { COMPRESSION, TAG } from './tags.ts';

/** JPEG, Deflate (under both its numbers), PackBits and zstd. */
const GEOTIFF_CODECS = [COMPRESSION.jpeg, 8, 32946, 32773, 50000];

type Codec = (stored: Uint8Array) => Uint8Array | Promise<Uint8Array>;

async function loadCodec(layout: Layout): Promise<Codec> {
  const { compression, directory } = layout;
  if (compression === COMPRESSION.none) return (stored) => stored;
  if (compression === COMPRESSION.lzw) {
    return (stored) => decodeLzw(stored, layout.rowBytes * layout.blockHeight);
  }
  if (!GEOTIFF_CODECS.includes(compression)) {
    throw new InputError(`TIFF compression ${compression} is not supported; save it uncompressed`);
  }
  const { getDecoder } = await import('geotiff');
  const tables = directory.bytes(TAG.jpegTables);
  const parameters = {
    tileWidth: layout.blockWidth,
    tileHeight: layout.blockHeight,
    planarConfiguration: 1,
    bitsPerSample: layout.bits,
    // geotiff's predictors ignore the byte order; samples.ts undoes them instead.
    predictor: 1,
    JPEGTables: tables.length > 0 ? tables : undefined,
  };
  const decoder = await getDecoder(compression, parameters);
  return async (stored) => new Uint8Array(await decoder.decode(stored.slice().buffer));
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
    } catch {
      throw damaged('its pixel data cannot be decompressed');
    }
    const needed = rows * layout.rowBytes;
    if (bytes.length < needed || bytes.length > layout.blockHeight * layout.rowBytes) {
      throw damaged('its pixel data do not match its size');
    }
    return bytes.slice(0, needed);
  };
}
