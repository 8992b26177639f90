import { agilentScanning } from '../agilent/scanning.ts';
import { findMarker } from '../bytes.ts';
import { startsWith, type Format } from '../format.ts';
import { ntmdtScanning } from '../ntmdt/scanning.ts';
import { bcrScanning, datedScanning } from '../surface/scanning.ts';
import { decodeText } from '../text.ts';

const opensWith =
  (pattern: RegExp): Format['matches'] =>
  (bytes) =>
    pattern.test(decodeText(bytes.subarray(0, 128)));

/** A ZIP archive lists its files at its end. */
const isX3p: Format['matches'] = (bytes) =>
  startsWith('PK\x03\x04')(bytes) &&
  [bytes.subarray(0, 256), bytes.subarray(-(2 ** 16))].some((part) =>
    ['main.xml', 'bindata/'].some((name) => findMarker(part, name) >= 0),
  );

/** Scans of other makers, and the standards for surface maps. */
export const SURFACE_FORMATS: Format[] = [
  {
    name: 'NT-MDT',
    extensions: ['mdt'],
    fileTypes: [{ name: 'NT-MDT scan', mime: 'application/x-nt-mdt-spm', own: ['mdt'] }],
    matches: startsWith('\x01\xb0\x93\xff'),
    load: async () => (await import('../ntmdt/read.ts')).readNtmdt,
    scanning: ntmdtScanning,
  },
  {
    name: 'Agilent MI',
    extensions: ['mi'],
    fileTypes: [{ name: 'Agilent scan', mime: 'application/x-mi-spm', own: ['mi'] }],
    matches: opensWith(/^fileType {6}\w/),
    load: async () => (await import('../agilent/read.ts')).readAgilent,
    scanning: agilentScanning,
  },
  {
    name: 'Digital Surf',
    extensions: ['sur', 'pro'],
    fileTypes: [
      {
        name: 'Digital Surf surface',
        mime: 'application/x-surf-spm',
        own: ['sur'],
        shared: ['pro'],
        magic: ['DIGITAL SURF', 'DSCOMPRESSED'],
      },
    ],
    matches: startsWith('DIGITAL SURF', 'DSCOMPRESSED'),
    load: async () => (await import('../surface/sur.ts')).readSur,
    scanning: datedScanning,
  },
  {
    name: 'X3P',
    extensions: ['x3p'],
    fileTypes: [{ name: 'X3P surface', mime: 'application/x-x3p', own: ['x3p'] }],
    matches: isX3p,
    load: async () => (await import('../surface/x3p.ts')).readX3p,
    scanning: datedScanning,
  },
  {
    name: 'BCR',
    extensions: ['bcr', 'bcrf'],
    fileTypes: [{ name: 'BCR scan', mime: 'application/x-bcr-spm', own: ['bcr', 'bcrf'] }],
    matches: opensWith(/^fileformat\s*=\s*bcr(stm|f)/),
    load: async () => (await import('../surface/bcr.ts')).readBcr,
    scanning: bcrScanning,
  },
  {
    name: 'ISO SDF',
    extensions: ['sdf'],
    fileTypes: [{ name: 'Surface data file', mime: 'application/x-sdf-spm', shared: ['sdf'] }],
    matches: opensWith(/^\s*[ab](ISO|BCR|NIS)-\d\.\d/),
    load: async () => (await import('../surface/sdf.ts')).readSdf,
    scanning: datedScanning,
  },
];
