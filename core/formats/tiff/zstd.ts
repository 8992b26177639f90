import { ZSTDDecoder } from 'zstddec/stream';

/** Gives a decoder that stops past `limit` bytes, which geotiff's does not. */
export async function zstdDecoder(limit: number): Promise<(stored: Uint8Array) => Uint8Array> {
  const decoder = new ZSTDDecoder();
  await decoder.init();
  return (stored) => {
    const output = new Uint8Array(limit);
    let written = 0;
    for (const piece of decoder.decodeStreaming([stored])) {
      if (written + piece.length > limit) throw new Error('too many bytes');
      output.set(piece, written);
      written += piece.length;
    }
    return output.subarray(0, written);
  };
}
