import type { DataFile, FileContents } from '../data/dataset.ts';
import { explainMemoryError, InputError } from '../data/errors.ts';
import { toDataFile } from './diagnostics.ts';
import type { ReadContext } from './format.ts';
import { TEXT_FORMATS } from './lists/text.ts';
import { FORMATS, withScanning } from './registry.ts';
import { refuseUnread } from './unread.ts';

/** Reads a file's bytes. The content decides the format, never the name. */
export async function readBytes(bytes: Uint8Array, name: string): Promise<DataFile> {
  return toDataFile(await readOwnBytes(new Uint8Array(bytes), name));
}

/** The data may keep these bytes instead of copying them. */
export async function readOwnBytes(
  bytes: Uint8Array,
  name: string,
  context: ReadContext = {},
): Promise<FileContents> {
  if (bytes.length === 0) throw new InputError('the file is empty');
  const format = FORMATS.find(({ matches }) => matches(bytes));
  if (!format || TEXT_FORMATS.includes(format)) refuseUnread(bytes, name, Boolean(format));
  if (!format) {
    throw new InputError(
      "the format of this file is not known. Ledge reads most microscopes' own files, and TIFF, Gwyddion, EMSA, NumPy or text exported from the others",
    );
  }
  const read = await format.load();
  try {
    const file = await read(bytes, name, context);
    return { ...file, channels: file.channels.map((one) => withScanning(one, file.format)) };
  } catch (error) {
    throw explainMemoryError(error);
  }
}
