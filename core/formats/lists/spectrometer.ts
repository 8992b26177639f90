import { viewOf } from '../bytes.ts';
import { piecewise, startsWith, type Format } from '../format.ts';
import { decodeText } from '../text.ts';

function isSpx(bytes: Uint8Array): boolean {
  return /^\s*(<\?xml[^>]*>\s*)?<TRTSpectrum[\s>]/.test(decodeText(bytes.subarray(0, 512)));
}

/** There is no signature, but the version is about 0.6 and the counts always start at byte 3840. */
function isEdax(bytes: Uint8Array): boolean {
  if (bytes.length < 34) return false;
  const view = viewOf(bytes);
  const version = view.getFloat32(0, true);
  return version > 0.1 && version < 2 && view.getUint32(28, true) === 3840;
}

/** Two version numbers, then the date in days since 1900. */
function isJeol(bytes: Uint8Array): boolean {
  if (bytes.length < 18 || !startsWith('\x02\0\0\0')(bytes)) return false;
  const days = viewOf(bytes).getFloat64(10, true);
  return days > 25_000 && days < 75_000;
}

/** X-ray, electron and Raman spectra of instrument makers. */
export const SPECTROMETER_FORMATS: Format[] = [
  {
    name: 'Bruker SPX',
    extensions: ['spx'],
    fileTypes: [{ name: 'Bruker spectrum', mime: 'application/x-bruker-spx', shared: ['spx'] }],
    matches: isSpx,
    load: async () => (await import('../bruker/spx.ts')).readSpx,
  },
  {
    name: 'Bruker BCF',
    extensions: ['bcf'],
    fileTypes: [{ name: 'Bruker map', mime: 'application/x-bruker-bcf', shared: ['bcf'] }],
    matches: startsWith('AAMVHFSS'),
    ...piecewise(async () => (await import('../bruker/bcf.ts')).readBcf),
  },
  {
    name: 'TIA SER',
    extensions: ['ser'],
    fileTypes: [{ name: 'TIA series', mime: 'application/x-tia-ser', shared: ['ser'] }],
    matches: startsWith('II\x97\x01'),
    ...piecewise(async () => (await import('../tia/read.ts')).readSer),
  },
  {
    name: 'TIA EMI',
    extensions: ['emi'],
    fileTypes: [{ name: 'TIA document', mime: 'application/x-tia-emi', own: ['emi'] }],
    matches: startsWith('JK\0\x02'),
    load: async () => (await import('../tia/read.ts')).readEmi,
  },
  {
    name: 'EDAX SPC',
    extensions: ['spc'],
    fileTypes: [{ name: 'EDAX spectrum', mime: 'application/x-edax-spc', shared: ['spc'] }],
    matches: isEdax,
    load: async () => (await import('../edax/read.ts')).readEdax,
  },
  {
    name: 'JEOL EDS',
    extensions: ['eds'],
    fileTypes: [{ name: 'JEOL spectrum', mime: 'application/x-jeol-eds', shared: ['eds'] }],
    matches: isJeol,
    load: async () => (await import('../jeol/read.ts')).readJeol,
  },
  {
    name: 'Renishaw WDF',
    extensions: ['wdf'],
    fileTypes: [{ name: 'Renishaw spectra', mime: 'application/x-renishaw-wdf', own: ['wdf'] }],
    matches: startsWith('WDF1'),
    ...piecewise(async () => (await import('../renishaw/read.ts')).readWdf),
  },
];
