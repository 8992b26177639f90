import { createcScanning } from '../createc/scanning.ts';
import { piecewise, startsWith, type Format } from '../format.ts';
import { nanonisSweepScanning } from '../nanonis/scanning.ts';

const SIGNATURE_BYTES = 2 ** 16;

/** The plain letters of a file's head, which are the same in UTF-8, UTF-16 and the code pages. */
const letters = (bytes: Uint8Array, length: number): string =>
  new TextDecoder().decode(bytes.subarray(0, length).filter((byte) => byte > 0 && byte < 128));

/** A user's own table may begin with the word too, but has neither the date line nor the marker. */
const isNanonisSweep = (bytes: Uint8Array): boolean =>
  /^\s*"?Experiment"?[\t,;]/.test(letters(bytes, 64)) &&
  /[\r\n]"?(\[DATA\]|(Saved )?Date"?[\t,;]"?\d\d\.\d\d\.\d{4} )/.test(
    letters(bytes, SIGNATURE_BYTES),
  );

/** Tunnelling spectra of Nanonis and Createc. */
export const TUNNELLING_FORMATS: Format[] = [
  {
    name: 'Nanonis DAT',
    extensions: ['dat'],
    fileTypes: [{ name: 'Nanonis spectrum', mime: 'application/x-nanonis-dat', shared: ['dat'] }],
    matches: isNanonisSweep,
    load: async () => (await import('../nanonis/sweep.ts')).readNanonisSweep,
    scanning: nanonisSweepScanning,
  },
  {
    name: 'Nanonis 3DS',
    extensions: ['3ds'],
    fileTypes: [
      {
        name: 'Nanonis grid',
        mime: 'application/x-nanonis-3ds',
        shared: ['3ds'],
        magic: ['Grid dim='],
      },
    ],
    matches: startsWith('Grid dim='),
    ...piecewise(async () => (await import('../nanonis/grid.ts')).readNanonisGrid),
    scanning: nanonisSweepScanning,
  },
  {
    name: 'Createc VERT',
    extensions: ['vert'],
    fileTypes: [{ name: 'Createc spectrum', mime: 'application/x-createc-vert', own: ['vert'] }],
    matches: (bytes) => /^\s*\[ParVERT\d\d\]/.test(letters(bytes, 64)),
    load: async () => (await import('../createc/vert.ts')).readCreatecVert,
    scanning: (channel) => ({ ...createcScanning(channel), speed: undefined }),
  },
];
