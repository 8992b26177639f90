import type { DataFile, FileContents } from '../data/dataset.ts';
import { explainMemoryError, InputError } from '../data/errors.ts';
import { toDataFile } from './diagnostics.ts';
import type { ReadContext } from './format.ts';
import { FORMATS, withScanning } from './registry.ts';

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
  if (!format) {
    const names = FORMATS.map((known) => known.name).join(', ');
    throw new InputError(`the format of this file is not known. Ledge reads: ${names}`);
  }
  const read = await format.load();
  try {
    const file = await read(bytes, name, context);
    return { ...file, channels: file.channels.map((one) => withScanning(one, file.format)) };
  } catch (error) {
    throw explainMemoryError(error);
  }
}
