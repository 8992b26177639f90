const CLEAR = 256;
const END = 257;
const TABLE_SIZE = 4096;

/**
 * TIFF's LZW, to at most `limit` bytes. geotiff's decoder accepts codes that are not yet in the
 * table, and can then loop until memory runs out.
 */
export function decodeLzw(input: Uint8Array, limit: number): Uint8Array {
  const output = new Uint8Array(limit);
  // Every entry of the table is a run of bytes that has already been written.
  const starts = new Uint32Array(TABLE_SIZE);
  const lengths = new Uint32Array(TABLE_SIZE);
  let [next, written, bit] = [END + 1, 0, 0];
  while (written < limit) {
    const width = Math.min(12, 32 - Math.clz32(next));
    if (bit + width > input.length * 8) break;
    const at = Math.floor(bit / 8);
    const window = (input[at] << 16) | (input[at + 1] << 8) | input[at + 2];
    const code = (window >> (24 - width - (bit % 8))) & ((1 << width) - 1);
    bit += width;
    if (code === END) break;
    if (code === CLEAR) {
      next = END + 1;
      continue;
    }
    if (code >= next) throw new Error('invalid LZW code');
    const length = code < CLEAR ? 1 : lengths[code];
    if (code < CLEAR) output[written] = code;
    else for (let i = 0; i < length; i++) output[written + i] = output[starts[code] + i];
    if (next < TABLE_SIZE) {
      starts[next] = written;
      lengths[next++] = length + 1;
    }
    written += length;
  }
  return output.subarray(0, written);
}
