import { Group, type File } from 'h5wasm';
import { InputError } from '../../data/errors.ts';

/** Formats give themselves away within a few groups of the root. */
const [MOST_GROUPS, MOST_DEPTH] = [200, 4];
const SPECTRA = 'export spectra as EMSA (.msa) and maps as Ripple (.rpl and .raw)';

/** A pattern for the outline of the file, what the file is, and what to do. */
const KNOWN: [RegExp, string, string][] = [
  [/^MATLAB 7\.3/, 'a MATLAB 7.3 file', 'save the array as text with writematrix, or as TIFF'],
  [
    /\.h5oina$|^\/Format Version$[^]*^\/Index$/im,
    'an Oxford Instruments H5OINA file',
    `in AZtec, ${SPECTRA}`,
  ],
  [
    /\.edaxh5$|\/(Live Map \d+|HOSTPARAMS|SPD)$/im,
    'an EDAX HDF5 file',
    'export spectra as EMSA (.msa) or .spc',
  ],
  [
    /\.aris$|^\/DataSetInfo\/Global$/im,
    'an Asylum Research ARIS file',
    'export it as an Igor binary wave (.ibw), or save it from Gwyddion as .gwy',
  ],
  [/@ImarisVersion$/m, 'an Imaris file', 'export it as TIFF'],
  [
    /@emd_group_type$/m,
    'a Berkeley EMD file',
    'load it in HyperSpy and save it as .hspy, or save the array as .npy',
  ],
  [/@NX_class$/m, 'a NeXus file', 'load it in HyperSpy and save it as .hspy'],
  [
    /^\/Measurement_\d+$|@(pyUSID|pycroscopy|sidpy|pyNSID)_version$/im,
    'a USID (pycroscopy) file',
    'save the array as .npy, or load it in HyperSpy and save it as .hspy',
  ],
  [/^\/Acquisition\/ImageData$/m, 'a Delmic Odemis file', 'export it as TIFF or CSV'],
  [/\/EBSD$/m, 'a file of EBSD patterns', `for its X-ray data, ${SPECTRA}`],
  [/\.datx$/im, 'a Zygo DATX file', 'save it from Gwyddion as .gwy'],
  [/\.nhf$/im, 'a Nanosurf NHF file', 'save it from Gwyddion as .gwy'],
  [/\.gosh$/im, 'a table of oscillator strengths', 'give it to an EELS fit as its table'],
];

/** The paths of the first members and, after an @, of their attributes. */
function outline(file: File): string[] {
  const lines: string[] = [];
  const groups: [Group, string][] = [[file, '']];
  for (const [group, path] of groups) {
    for (const name of Object.keys(group.attrs)) lines.push(`${path}@${name}`);
    for (const name of group.keys().slice(0, MOST_GROUPS)) {
      lines.push(`${path}/${name}`);
      if (groups.length >= MOST_GROUPS || path.split('/').length > MOST_DEPTH) continue;
      const child = group.get(name);
      if (child instanceof Group) groups.push([child, `${path}/${name}`]);
    }
  }
  return lines;
}

/** Names an HDF5 file that is not read. `head` is the text that it starts with. */
export function refuseOther(file: File, name: string, head: string): InputError {
  const text = [head, name, ...outline(file)].join('\n');
  const [, what, advice] = KNOWN.find(([pattern]) => pattern.test(text)) ?? [];
  return new InputError(
    what
      ? `this is ${what}, which Ledge does not read; ${advice}`
      : 'this HDF5 file holds no HyperSpy signal and no Velox data; save the array as .hspy, .npy or TIFF',
  );
}
