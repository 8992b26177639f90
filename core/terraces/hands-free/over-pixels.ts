import { bytesOf } from '../../data/array-types.ts';
import type { NumericArray } from '../../data/dataset.ts';
import { pixelKernel, type Exports } from './pixels.kernel.ts';

const CHUNK = 2 ** 14;

type Loop = Exclude<keyof Exports, 'memory' | 'allocate' | 'reset'>;

interface Operands {
  /** One entry per pixel. */
  reads: NumericArray[];
  writes?: NumericArray[];
  /** Of any length; the loop may add to them. */
  tables?: NumericArray[];
  numbers?: number[];
}

/**
 * Runs a loop of assembly/pixels.ts, a chunk at a time. In JavaScript these loops end before they
 * have been optimised, and the kernel's memory, which never shrinks, stays small this way.
 */
export function overPixels(
  loop: Loop,
  { reads, writes = [], tables = [], numbers = [] }: Operands,
): void {
  const code = pixelKernel();
  code.reset();
  const sizes = [
    ...[...reads, ...writes].map((array) => CHUNK * array.BYTES_PER_ELEMENT),
    ...tables.map((table) => table.byteLength),
  ];
  const places = sizes.map((bytes) => code.allocate(Math.ceil(bytes / 8)));
  const memory = new Uint8Array(code.memory.buffer);
  const put = (array: NumericArray, slot: number): void => memory.set(bytesOf(array), places[slot]);
  const take = (array: NumericArray, slot: number): void =>
    bytesOf(array).set(memory.subarray(places[slot], places[slot] + array.byteLength));

  const firstTable = reads.length + writes.length;
  tables.forEach((table, i) => put(table, firstTable + i));
  const run: (...operands: number[]) => void = code[loop];
  for (let from = 0, { length } = reads[0]; from < length; from += CHUNK) {
    reads.forEach((array, i) => put(array.subarray(from, from + CHUNK), i));
    run(Math.min(CHUNK, length - from), ...places, ...numbers);
    writes.forEach((array, i) => take(array.subarray(from, from + CHUNK), reads.length + i));
  }
  tables.forEach((table, i) => take(table, firstTable + i));
}
