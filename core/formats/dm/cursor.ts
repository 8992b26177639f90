import { checkWithin, readAt, type ByteSource } from '../spectra/source.ts';

const WINDOW_BYTES = 2 ** 16;

/** Reads a source from front to back through a small window, and can skip without reading. */
export class Cursor {
  position = 0;
  private start = 0;
  private window: Uint8Array = new Uint8Array(0);
  private readonly source: ByteSource;

  constructor(source: ByteSource) {
    this.source = source;
  }

  skip(length: number): void {
    checkWithin(this.source, this.position + length);
    this.position += length;
  }

  bytes(length: number): Uint8Array {
    const at = this.position;
    this.skip(length);
    if (this.position > this.start + this.window.length) {
      const ahead = Math.min(WINDOW_BYTES, this.source.size - at);
      this.window = readAt(this.source, at, Math.max(length, ahead));
      this.start = at;
    }
    return this.window.subarray(at - this.start, this.position - this.start);
  }

  view(length: number): DataView {
    const { buffer, byteOffset } = this.bytes(length);
    return new DataView(buffer, byteOffset, length);
  }

  /** Unsigned and big-endian. */
  integer(length: number): number {
    return this.bytes(length).reduce((value, byte) => value * 256 + byte, 0);
  }
}
