import { InputError } from '../../data/errors.ts';
import { viewOf } from '../bytes.ts';

const UTF16 = new TextDecoder('utf-16le');

/** Reads little-endian fields in turn, and never past the end. RHK and Omicron both write these. */
export class Cursor {
  readonly bytes: Uint8Array;
  private readonly view: DataView;
  at: number;

  constructor(bytes: Uint8Array, at = 0) {
    this.bytes = bytes;
    this.view = viewOf(bytes);
    this.at = at;
  }

  get left(): number {
    return this.bytes.length - this.at;
  }

  /** Returns where the skipped bytes begin. */
  skip(length: number): number {
    if (length > this.left) {
      throw new InputError('the file is cut short or damaged: a part of it runs past its end');
    }
    this.at += length;
    return this.at - length;
  }

  take(length: number): Uint8Array {
    return this.bytes.subarray(this.skip(length), this.at);
  }

  uint16(): number {
    return this.view.getUint16(this.skip(2), true);
  }

  uint32(): number {
    return this.view.getUint32(this.skip(4), true);
  }

  int32(): number {
    return this.view.getInt32(this.skip(4), true);
  }

  float32(): number {
    return this.view.getFloat32(this.skip(4), true);
  }

  float64(): number {
    return this.view.getFloat64(this.skip(8), true);
  }

  utf16(letters: number): string {
    return UTF16.decode(this.take(2 * letters));
  }
}
