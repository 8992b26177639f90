import { InputError } from '../data/errors.ts';
import { hasIgorHeader } from './asylum/signature.ts';
import { startsWith, type Format } from './format.ts';
import { isDigitalMicrograph, isEmsa, isHdf5, isRipple, isTable } from './spectra/signatures.ts';
import { sourceOf } from './spectra/source.ts';
import { hasTiffTag } from './tiff/signature.ts';
import { TAG } from './tiff/tags.ts';

/** Every format that is read. The first match wins, so a special kind goes before the general one. */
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
  {
    name: 'Bruker NanoScope',
    extensions: ['spm', '000', '001', '002', '003', '004', '005', '006', '007', '008', '009'],
    matches: startsWith('\\*File list', '\\*EC File list', '\\*Force file list', '?*File list'),
    load: async () => (await import('./nanoscope/read.ts')).readNanoscope,
  },
  {
    name: 'Asylum IBW',
    extensions: ['ibw'],
    matches: hasIgorHeader,
    load: async () => (await import('./asylum/read.ts')).readAsylum,
  },
  {
    name: 'WSxM',
    extensions: ['stp', 'top'],
    matches: startsWith('WSxM file copyright', 'SxM Image file'),
    load: async () => (await import('./wsxm/read.ts')).readWsxm,
  },
  {
    name: 'Nanosurf NID',
    extensions: ['nid'],
    matches: startsWith('[DataSet]'),
    load: async () => (await import('./nanosurf/read.ts')).readNanosurf,
  },
  // Plain TIFF would take the previews of Park and JPK files for data.
  {
    name: 'Park TIFF',
    extensions: ['tiff'],
    matches: hasTiffTag(TAG.parkData, TAG.parkHeader),
    load: async () => (await import('./tiff/park.ts')).readPark,
  },
  {
    name: 'JPK',
    extensions: ['jpk', 'jpk-qi-image'],
    matches: hasTiffTag(TAG.jpkGridWidth),
    load: async () => (await import('./tiff/jpk.ts')).readJpk,
  },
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
  // Text has no signature, so it stays last.
  {
    name: 'Text (columns or matrix)',
    extensions: ['csv', 'tsv', 'txt', 'xy', 'asc'],
    matches: isTable,
    load: async () => (await import('./table/read.ts')).readTable,
  },
];
