import { InputError } from '../data/errors.ts';
import type { Format } from './format.ts';
import { isDigitalMicrograph, isEmsa, isHdf5, isRipple, isTable } from './spectra/signatures.ts';
import { sourceOf } from './spectra/source.ts';

export const SPECTRUM_FORMATS: Format[] = [
  {
    name: 'DigitalMicrograph',
    extensions: ['dm3', 'dm4'],
    matches: isDigitalMicrograph,
    load: async () => {
      const { readDm } = await import('./dm/read.ts');
      return (bytes) => readDm(sourceOf(bytes));
    },
  },
  {
    name: 'HyperSpy',
    extensions: ['hspy', 'hdf5'],
    matches: isHdf5,
    load: async () => {
      const { readHspy } = await import('./hspy/read.ts');
      return (bytes) => readHspy(sourceOf(bytes));
    },
  },
  {
    name: 'EMSA',
    extensions: ['msa', 'emsa', 'ems', 'mas'],
    matches: isEmsa,
    load: async () => (await import('./emsa/read.ts')).readEmsa,
  },
  {
    name: 'Ripple',
    extensions: ['rpl', 'raw'],
    matches: isRipple,
    // openFile reads the pair; one file's bytes are never enough.
    load: async () => () => {
      throw new InputError('a Ripple header holds no data: open it by its path, beside its .raw');
    },
  },
];

/** These have no signature, so they are tried last. */
export const TEXT_FORMATS: Format[] = [
  {
    name: 'Text (columns or matrix)',
    extensions: ['csv', 'tsv', 'txt', 'xy', 'asc'],
    matches: isTable,
    load: async () => (await import('./table/read.ts')).readTable,
  },
];
