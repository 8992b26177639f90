import { hasIgorHeader } from './asylum/signature.ts';
import { startsWith, type Format } from './format.ts';
import { hasTiffTag } from './tiff/signature.ts';
import { TAG } from './tiff/tags.ts';

/** These go before plain TIFF, which would take the previews of Park and JPK files for data. */
export const PROBE_FORMATS: Format[] = [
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
];
