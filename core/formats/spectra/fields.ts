import { decodeHeader } from '../text.ts';
import { viewOf } from '../bytes.ts';
import { readAt, type ByteSource } from './source.ts';

/** Reads the little-endian fields of a file, and refuses any that lie past its end. */
export class Fields {
  private readonly source: ByteSource;

  constructor(source: ByteSource) {
    this.source = source;
  }

  private view(at: number, length: number): DataView {
    return viewOf(readAt(this.source, at, length));
  }

  uint8 = (at: number): number => this.view(at, 1).getUint8(0);
  uint16 = (at: number): number => this.view(at, 2).getUint16(0, true);
  uint32 = (at: number): number => this.view(at, 4).getUint32(0, true);
  int32 = (at: number): number => this.view(at, 4).getInt32(0, true);
  uint64 = (at: number): number => Number(this.view(at, 8).getBigUint64(0, true));
  /** Rounded to the digits that single precision has, so that 0.1 stays 0.1. */
  float32 = (at: number): number => Number(this.view(at, 4).getFloat32(0, true).toPrecision(7));
  float64 = (at: number): number => this.view(at, 8).getFloat64(0, true);

  text = (at: number, length: number): string => {
    const bytes = readAt(this.source, at, length);
    return decodeHeader(bytes.subarray(0, bytes.includes(0) ? bytes.indexOf(0) : length)).trim();
  };
}

/** Like 2018-03-02T13:53:04, from milliseconds since 1970; empty if that is no date. */
export function dateText(milliseconds: number): string {
  const date = new Date(milliseconds);
  return Number.isNaN(date.getTime()) ? '' : date.toISOString().slice(0, 19);
}
