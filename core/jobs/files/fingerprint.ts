import { createHash } from 'node:crypto';
import { arrayTypeName, bytesOf } from '../../data/array-types.ts';
import type { NumericArray } from '../../data/dataset.ts';

const PIECE_BYTES = 2 ** 26;

/** A hash of plain data and typed arrays that ignores the order of keys, and undefined values. */
export function fingerprint(value: unknown): string {
  const hash = createHash('sha256');
  const add = (part: unknown): void => {
    if (ArrayBuffer.isView(part)) {
      const bytes = bytesOf(part as NumericArray);
      hash.update(`${arrayTypeName(part as NumericArray)} ${bytes.length}:`);
      for (let at = 0; at < bytes.length; at += PIECE_BYTES)
        hash.update(bytes.subarray(at, at + PIECE_BYTES));
    } else if (typeof part === 'object' && part) {
      const entries = Object.entries(part).filter(([, entry]) => entry !== undefined);
      hash.update('{');
      entries
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .flat()
        .forEach(add);
      hash.update('}');
    } else {
      hash.update(`${typeof part === 'string' ? JSON.stringify(part) : String(part)},`);
    }
  };
  add(value);
  return hash.digest('hex');
}
