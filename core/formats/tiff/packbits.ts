/** PackBits, to at most `limit` bytes. geotiff's decoder runs out of memory on a large strip. */
export function decodePackBits(input: Uint8Array, limit: number): Uint8Array {
  const output = new Uint8Array(limit);
  let written = 0;
  for (let at = 0; at + 1 < input.length;) {
    const code = input[at++];
    if (code === 128) continue;
    const length = code < 128 ? code + 1 : 257 - code;
    if (written + length > limit) throw new Error('too many bytes');
    if (code < 128) {
      output.set(input.subarray(at, at + length), written);
      at += length;
      if (at > input.length) throw new Error('cut short');
    } else {
      output.fill(input[at++], written, written + length);
    }
    written += length;
  }
  return output.subarray(0, written);
}
