import { InputError } from '../../data/errors.ts';
import { findMarker } from '../bytes.ts';
import { decodeHeader, headerNumber, splitLines } from '../text.ts';

export const HEADER_BYTES = 16_384;

export interface Header {
  /** The first line: which of the three layouts the data have. */
  variant: string;
  fields: Record<string, string>;
  /** The value of a key in any case; undefined when it is absent. */
  text: (key: string) => string | undefined;
  /** NaN when the key is absent or holds no number. */
  number: (key: string) => number;
}

/** Lines of `Key=value` or `Key / Label=value`. After them the block holds a thumbnail or old memory. */
export function readHeader(bytes: Uint8Array): Header {
  if (bytes.length < HEADER_BYTES) throw new InputError('the file ends before its header does');
  const block = bytes.subarray(0, HEADER_BYTES);
  const ends = ['\0', 'DSP-COMPDATE', '\xff\xd8'].map((marker) => findMarker(block, marker));
  const end = Math.min(HEADER_BYTES, ...ends.filter((at) => at >= 0));
  const [variant, ...lines] = splitLines(decodeHeader(block.subarray(0, end)));
  const entries = new Map<string, [string, string]>();
  for (const line of lines) {
    const split = line.indexOf('=');
    const key = line.slice(0, Math.max(0, split)).split(' / ')[0].trim();
    if (key && !entries.has(key.toLowerCase())) {
      entries.set(key.toLowerCase(), [key, line.slice(split + 1).trim()]);
    }
  }
  const text = (key: string): string | undefined => entries.get(key.toLowerCase())?.[1];
  return {
    variant: variant.trim(),
    fields: Object.fromEntries(entries.values()),
    text,
    number: (key) => headerNumber(text(key)),
  };
}
