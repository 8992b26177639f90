import { InputError } from '../../data/errors.ts';

/** A file that is read piece by piece. */
export interface ByteSource {
  size: number;
  /** Fills all of `target`. The caller keeps within `size`. */
  read: (target: Uint8Array, position: number) => void;
}

export function sourceOf(bytes: Uint8Array): ByteSource {
  return {
    size: bytes.length,
    read: (target, position) => target.set(bytes.subarray(position, position + target.length)),
  };
}

export function checkWithin(source: ByteSource, end: number): void {
  if (end <= source.size) return;
  throw new InputError(`the file is cut short: it has ${source.size} bytes and needs ${end}`);
}

export function readAt(source: ByteSource, position: number, length: number): Uint8Array {
  checkWithin(source, position + length);
  const bytes = new Uint8Array(length);
  source.read(bytes, position);
  return bytes;
}
