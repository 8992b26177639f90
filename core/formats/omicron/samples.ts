import { InputError } from '../../data/errors.ts';
import { checkDataLength, readDoubles } from '../bytes.ts';
import { Cursor } from '../rhk/cursor.ts';
import { damaged, readTag, readText, readTime, SIGNATURE_BYTES } from './fields.ts';

/** The contents of a data file, which says nothing of its shape or scale. */
export interface Samples {
  /** In the order of measurement. */
  counts: Float64Array;
  /** How many there would be, had the measurement not been stopped. */
  planned: number;
  time: number;
}

export function readDataFile(bytes: Uint8Array): Samples {
  const file = new Cursor(bytes, SIGNATURE_BYTES);
  if (readTag(file) !== 'BKLT') {
    throw new InputError(
      'this is a Matrix parameter file, which holds only settings: open a data file beside it, whose name ends in .Z_mtrx or .I(V)_mtrx, for example',
    );
  }
  file.skip(4);
  const time = readTime(file);
  file.skip(4);
  if (readTag(file) !== 'DESC') throw damaged('it does not describe its data');
  const description = new Cursor(file.take(file.uint32()), 20);
  const [planned, measured] = [description.uint32(), description.uint32()];
  if (readText(description) !== 'SI32') {
    throw new InputError('only Matrix files of 32-bit integers can be read');
  }
  if (readTag(file) !== 'DATA') throw damaged('its data are missing');
  const length = file.uint32();
  checkDataLength(file.left, length);
  if (measured > planned || 4 * measured > length || length > 4 * planned) {
    throw damaged(`it gives ${measured} of ${planned} values in ${length} bytes`);
  }
  if (measured === 0) throw new InputError('the measurement was stopped before its first point');
  return { counts: readDoubles(bytes, file.at, measured, 'int32'), planned, time };
}
