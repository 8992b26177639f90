import { InputError } from '../../data/errors.ts';
import { findMarker } from '../bytes.ts';
import { decodeHeader, headerNumber, splitLines } from '../text.ts';

const HEADER_BYTES = 16_384;
/** How far editing the header by hand may have moved its end, in bytes. */
const MOST_SHIFT = 4096;
const MARKER = 'DATA';

export interface Header {
  /** The first line: which of the three layouts the data have. */
  variant: string;
  fields: Record<string, string>;
  /** The value of a key in any case; undefined when it is absent. */
  text: (key: string) => string | undefined;
  /** NaN when the key is absent or holds no number. */
  number: (key: string) => number;
}

/** The header ends with `DATA`. The word may stand elsewhere too, so the nearest one counts. */
export function findData(bytes: Uint8Array): number {
  const near = bytes.subarray(0, HEADER_BYTES + MOST_SHIFT);
  const ends: number[] = [];
  let at = HEADER_BYTES - MOST_SHIFT;
  while ((at = findMarker(near, MARKER, at)) >= 0) ends.push((at += MARKER.length));
  ends.sort((a, b) => Math.abs(a - HEADER_BYTES) - Math.abs(b - HEADER_BYTES));
  return ends[0] ?? HEADER_BYTES;
}

/** Lines of `Key=value` or `Key / Label=value`. After them the block holds a thumbnail or old memory. */
export function readHeader(bytes: Uint8Array, dataAt: number): Header {
  if (bytes.length < dataAt) throw new InputError('the file ends before its header does');
  const block = bytes.subarray(0, dataAt);
  const ends = ['\0', 'DSP-COMPDATE', '\xff\xd8'].map((marker) => findMarker(block, marker));
  const end = Math.min(dataAt, ...ends.filter((at) => at >= 0));
  return parseHeader(decodeHeader(block.subarray(0, end)));
}

export function parseHeader(header: string): Header {
  const [variant, ...lines] = splitLines(header);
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
