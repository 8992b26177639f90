import { arrayTypeName, bytesOf } from '../../data/array-types.ts';
import type { Dataset } from '../../data/dataset.ts';

const PREAMBLE_BYTES = 10;
const ALIGNMENT = 64;

/** Format 1.0, in the data's own sample type. It has no place for a calibration. */
export function writeNpy({ data, axes }: Dataset): Uint8Array {
  const descr = `<${arrayTypeName(data)[0]}${data.BYTES_PER_ELEMENT}`;
  const shape = axes.map(({ size }) => `${size},`).join(' ');
  const fields = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${shape}), }`;
  const dataAt = ALIGNMENT * Math.ceil((PREAMBLE_BYTES + fields.length + 1) / ALIGNMENT);
  const length = dataAt - PREAMBLE_BYTES;
  const header = `\x93NUMPY\x01\0${String.fromCharCode(length & 255, length >> 8)}${fields.padEnd(length - 1)}\n`;
  const file = new Uint8Array(dataAt + data.byteLength);
  file.set([...header].map((letter) => letter.charCodeAt(0)));
  file.set(bytesOf(data), dataAt);
  return file;
}
