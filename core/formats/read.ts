import type { DataFile } from '../data/dataset.ts';
import { explainMemoryError, InputError } from '../data/errors.ts';
import { startsWith, type Format } from './format.ts';
import { PROBE_FORMATS } from './probe-formats.ts';
import { SPECTRUM_FORMATS, TEXT_FORMATS } from './spectrum-formats.ts';

/** The first match reads the file, so a special kind goes before the general one. */
export const FORMATS: Format[] = [
  {
    name: 'Nanonis SXM',
    extensions: ['sxm'],
    matches: startsWith(':NANONIS_VERSION:'),
    load: async () => (await import('./nanonis/read.ts')).readNanonis,
  },
  {
    name: 'Createc DAT',
    extensions: ['dat'],
    matches: startsWith('[Parameter]', '[Paramet32]', '[Paramco32]'),
    load: async () => (await import('./createc/read.ts')).readCreatec,
  },
  ...PROBE_FORMATS,
  {
    name: 'TIFF',
    extensions: ['tif', 'tiff'],
    matches: startsWith('II*\0', 'MM\0*', 'II+\0', 'MM\0+'),
    load: async () => (await import('./tiff/read.ts')).readTiff,
  },
  {
    name: 'Gwyddion GWY',
    extensions: ['gwy'],
    matches: startsWith('GWYP', 'GWYO'),
    load: async () => (await import('./gwyddion/gwy.ts')).readGwy,
  },
  {
    name: 'Gwyddion GSF',
    extensions: ['gsf'],
    matches: startsWith('Gwyddion Simple Field 1.0'),
    load: async () => (await import('./gwyddion/gsf.ts')).readGsf,
  },
  {
    name: 'NumPy',
    extensions: ['npy'],
    matches: startsWith('\x93NUMPY'),
    load: async () => (await import('./numpy/read.ts')).readNpy,
  },
  ...SPECTRUM_FORMATS,
  ...TEXT_FORMATS,
];

/** Reads a file's bytes. The content decides the format, never the name. */
export function readBytes(bytes: Uint8Array, name: string): Promise<DataFile> {
  return readOwnBytes(new Uint8Array(bytes), name);
}

/** The data may keep these bytes instead of copying them. */
export async function readOwnBytes(bytes: Uint8Array, name: string): Promise<DataFile> {
  if (bytes.length === 0) throw new InputError('the file is empty');
  const format = FORMATS.find(({ matches }) => matches(bytes));
  if (!format) {
    const names = FORMATS.map((known) => known.name).join(', ');
    throw new InputError(`the format of this file is not known. Ledge reads: ${names}`);
  }
  const read = await format.load();
  try {
    return await read(bytes, name);
  } catch (error) {
    throw explainMemoryError(error);
  }
}
