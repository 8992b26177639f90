import { InputError } from '../../data/errors.ts';
import { sampleType, type Stored } from '../spectra/samples.ts';
import { decodeText, headerNumber, splitLines } from '../text.ts';

export type RippleHeader = Record<string, string>;

const KINDS = new Map([
  ['signed', 'int'],
  ['unsigned', 'uint'],
  ['float', 'float'],
]);

/** A key and its value on each line. Oxford Instruments write them as `(MLX::KEY :VALUE)`. */
export function parseHeader(bytes: Uint8Array): RippleHeader {
  const entries = new Map<string, string>();
  for (const line of splitLines(decodeText(bytes))) {
    const plain = line.trim().replace(/^\(MLX::(.*)\)$/i, '$1');
    const [, key, rest] = /^"?([a-z][\w-]*)"?(?:[\s,;:]+(.*))?$/i.exec(plain) ?? [];
    if (!key || key.toLowerCase() === 'key') continue;
    const value = (rest ?? '').split('\t')[0].trim();
    entries.set(key.toLowerCase(), value.replace(/^"(.*)"$/, '$1'));
  }
  return Object.fromEntries(entries);
}

export function wholeNumber(header: RippleHeader, key: string, least: number): number {
  const value = headerNumber(header[key]);
  if (Number.isSafeInteger(value) && value >= least) return value;
  throw badEntry(header, key);
}

export function badEntry(header: RippleHeader, key: string): InputError {
  return new InputError(
    header[key]
      ? `the header's ${key}, "${header[key]}", is not valid`
      : `the header has no ${key}`,
  );
}

export function storageOf(header: RippleHeader): Omit<Stored, 'source'> {
  const kind = KINDS.get(header['data-type']?.toLowerCase());
  if (!kind) throw badEntry(header, 'data-type');
  const bytes = wholeNumber(header, 'data-length', 1);
  const type = sampleType(kind, bytes);
  if (!type) throw badEntry(header, 'data-length');
  // HyperSpy writes dont-care for its own little-endian data, of any length.
  const order = header['byte-order']?.toLowerCase();
  if (bytes > 1 && !['little-endian', 'big-endian', 'dont-care'].includes(order)) {
    throw badEntry(header, 'byte-order');
  }
  const position = header.offset ? wholeNumber(header, 'offset', 0) : 0;
  return { type, position, littleEndian: order !== 'big-endian' };
}
