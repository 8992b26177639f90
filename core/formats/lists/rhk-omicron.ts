import { startsWith, type Format } from '../format.ts';
import { matrixScanning } from '../omicron/scanning.ts';
import { rhkScanning } from '../rhk/scanning.ts';

/** In UTF-16, after the two bytes that give the header's length. */
const hasSm4Signature = startsWith([...'STiMage 005.'].join('\0'));

const MATRIX_ENDINGS = ['Z', 'I', 'Df', 'Aux1', 'Aux2', 'I(V)', 'I(Z)', 'Aux1(V)', 'Aux2(V)'].map(
  (signal) => `${signal}_mtrx`,
);

/** RHK's and Omicron's scans and spectra. */
export const RHK_OMICRON_FORMATS: Format[] = [
  {
    name: 'RHK SM4',
    extensions: ['sm4'],
    fileTypes: [{ name: 'RHK scan or spectra', mime: 'application/x-rhk-sm4-spm', own: ['sm4'] }],
    matches: (bytes) => hasSm4Signature(bytes.subarray(2)),
    load: async () => (await import('../rhk/read.ts')).readSm4,
    scanning: rhkScanning,
  },
  {
    name: 'Omicron Matrix',
    extensions: MATRIX_ENDINGS,
    fileTypes: [
      {
        name: 'Omicron Matrix scan',
        mime: 'application/x-omicron-matrix-spm',
        own: MATRIX_ENDINGS,
        magic: ['ONTMATRX0101TLKB'],
      },
    ],
    matches: startsWith('ONTMATRX0101'),
    load: async () => (await import('../omicron/read.ts')).readMatrix,
    scanning: matrixScanning,
  },
];
