import { damaged } from './directory.ts';
import type { Layout } from './layout.ts';
import { TAG } from './tags.ts';

const startsFrame = (marker: number): boolean => marker >= 0xc0 && marker <= 0xc2;
/** Others are stuffing, padding, restarts and the two ends of the picture. */
const hasLength = (marker: number): boolean =>
  marker >= 0xc0 && marker < 0xff && (marker < 0xd0 || marker > 0xd9);

/** A JPEG stream states a size of its own, which geotiff allocates unchecked. */
function checkFrames(stream: Uint8Array, limit: number): void {
  const word = (at: number): number => (stream[at] << 8) | stream[at + 1];
  let values = 0;
  for (let at = stream.indexOf(0xff); at >= 0; at = stream.indexOf(0xff, at + 1)) {
    const marker = stream[at + 1];
    if (startsFrame(marker)) values += word(at + 5) * word(at + 7) * stream[at + 9];
    if (hasLength(marker)) at += 1 + word(at + 2);
  }
  if (values > limit) throw damaged('its pixel data do not match its size');
}

export async function jpegDecoder(
  layout: Layout,
  limit: number,
): Promise<(stored: Uint8Array) => Promise<Uint8Array>> {
  const { getDecoder } = await import('geotiff');
  const tables = layout.directory.bytes(TAG.jpegTables);
  checkFrames(tables, limit);
  const parameters = {
    tileWidth: layout.blockWidth,
    tileHeight: layout.blockHeight,
    planarConfiguration: 1,
    bitsPerSample: layout.bits,
    // geotiff's predictors ignore the byte order; samples.ts undoes them instead.
    predictor: 1,
    JPEGTables: tables.length > 0 ? tables : undefined,
  };
  const decoder = await getDecoder(layout.compression, parameters);
  return async (stored) => {
    checkFrames(stored, limit);
    return new Uint8Array(await decoder.decode(stored.slice().buffer));
  };
}
