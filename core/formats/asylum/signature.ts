import { viewOf } from '../bytes.ts';

/** Bytes that the checksum covers, by version of Igor's binary wave format. */
const CHECKED_BYTES: Record<number, number | undefined> = { 1: 134, 2: 142, 3: 146, 5: 384 };

/** The version is a small 16-bit number, so its first byte tells the byte order. */
export const isLittleEndian = (bytes: Uint8Array): boolean => bytes[0] !== 0;

export const igorVersion = (bytes: Uint8Array): number =>
  viewOf(bytes).getUint16(0, isLittleEndian(bytes));

/** Igor's waves have no signature, but the 16-bit words of their headers add up to zero. */
export function hasIgorHeader(bytes: Uint8Array): boolean {
  const length = bytes.length < 2 ? undefined : CHECKED_BYTES[igorVersion(bytes)];
  if (!length || bytes.length < length) return false;
  const view = viewOf(bytes);
  let sum = 0;
  for (let at = 0; at < length; at += 2) sum += view.getUint16(at, isLittleEndian(bytes));
  return sum % 2 ** 16 === 0;
}
