import type { DataFile } from '../data/dataset.ts';
import { InputError } from '../data/errors.ts';

type Reader = (bytes: Uint8Array, name: string) => DataFile | Promise<DataFile>;

interface Format {
  name: string;
  matches: (bytes: Uint8Array) => boolean;
  /** A reader is loaded only when a file needs it. */
  load: () => Promise<Reader>;
}

function startsWith(...signatures: string[]): Format['matches'] {
  return (bytes) =>
    signatures.some((signature) => [...signature].every((c, i) => bytes[i] === c.charCodeAt(0)));
}

/** The first match reads the file, so a special kind goes before the general one. */
const FORMATS: Format[] = [
  {
    name: 'TIFF',
    matches: startsWith('II*\0', 'MM\0*', 'II+\0', 'MM\0+'),
    load: async () => (await import('./tiff/read.ts')).readTiff,
  },
  {
    name: 'Nanonis SXM',
    matches: startsWith(':NANONIS_VERSION:'),
    load: async () => (await import('./nanonis/read.ts')).readNanonis,
  },
  {
    name: 'Createc DAT',
    matches: startsWith('[Parameter]', '[Paramet32]', '[Paramco32]'),
    load: async () => (await import('./createc/read.ts')).readCreatec,
  },
];

/** Reads a file's bytes. The content decides the format, never the name. */
export async function readBytes(bytes: Uint8Array, name: string): Promise<DataFile> {
  if (bytes.length === 0) throw new InputError('the file is empty');
  const format = FORMATS.find(({ matches }) => matches(bytes));
  if (!format) {
    const names = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(
      FORMATS.map((known) => known.name),
    );
    throw new InputError(`this is not a ${names} file; export the heights as a grey TIFF`);
  }
  const read = await format.load();
  return read(bytes, name);
}
