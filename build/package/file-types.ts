import type { FileAssociation } from 'electron-builder';

export interface FileType {
  name: string;
  /** Gwyddion's name where it has one, so that both programs are offered for the same file. */
  mime: string;
  /** Endings that a double click may open in Ledge. */
  own?: string[];
  /** Endings that other kinds of file have too. Ledge only joins their "Open with" list. */
  shared?: string[];
  /** First bytes, by which Linux tells the type when the ending does not. */
  magic?: string[];
}

const NUMBERED = Array.from({ length: 10 }, (_, i) => `00${i}`);

export const FILE_TYPES: FileType[] = [
  { name: 'Ledge session', mime: 'application/x-ledge-session', own: ['ledge'] },
  {
    name: 'Nanonis scan',
    mime: 'application/x-nanonis-spm',
    own: ['sxm'],
    magic: [':NANONIS_VERSION:'],
  },
  {
    name: 'Createc scan',
    mime: 'application/x-createc-spm',
    shared: ['dat'],
    magic: ['[Parameter]\\r\\nDAC-Type', '[Paramet32]', '[Paramco32]'],
  },
  {
    name: 'NanoScope scan',
    mime: 'application/x-nanoscope-iii-spm',
    own: ['spm'],
    shared: NUMBERED,
    magic: ['\\\\*File list', '\\\\*EC File list', '?*File list'],
  },
  { name: 'Igor binary wave', mime: 'application/x-igor-binary-wave', own: ['ibw'] },
  {
    name: 'WSxM scan',
    mime: 'application/x-wsxm-spm',
    shared: ['stp', 'top'],
    magic: ['WSxM file copyright', 'SxM Image file'],
  },
  { name: 'Nanosurf scan', mime: 'application/x-nanosurf-spm', own: ['nid'] },
  { name: 'JPK scan', mime: 'application/x-jpk-image-scan', own: ['jpk', 'jpk-qi-image'] },
  { name: 'Gwyddion file', mime: 'application/x-gwyddion-spm', own: ['gwy'] },
  {
    name: 'Gwyddion simple field',
    mime: 'application/x-gsf-spm',
    own: ['gsf'],
    magic: ['Gwyddion Simple Field 1.0'],
  },
  { name: 'DigitalMicrograph 3 file', mime: 'application/x-dm3-tem', own: ['dm3'] },
  { name: 'DigitalMicrograph 4 file', mime: 'application/x-dm4-tem', own: ['dm4'] },
  { name: 'HyperSpy file', mime: 'application/x-hyperspy', own: ['hspy'] },
  { name: 'EMSA spectrum', mime: 'application/x-emsa', own: ['msa', 'emsa'] },
  { name: 'Ripple header', mime: 'application/x-ripple', own: ['rpl'] },
  { name: 'TIFF image', mime: 'image/tiff', shared: ['tif', 'tiff'] },
];

/** On Windows the name is a registry key that uninstalling deletes, so it must be Ledge's alone. */
export const ownAssociations = (): FileAssociation[] =>
  FILE_TYPES.flatMap(({ name, mime, own = [] }) =>
    own.map((ext) => ({ ext, name: `Ledge.${ext}`, description: name, mimeType: mime })),
  );

/** Ledge saves only sessions; it never writes to a scan. */
export const macAssociations = (): FileAssociation[] =>
  FILE_TYPES.flatMap(({ name, own, shared }): FileAssociation[] => {
    if (own?.includes('ledge')) return [{ ext: own, name, role: 'Editor', rank: 'Owner' }];
    return [
      ...(own ? [{ ext: own, name, role: 'Viewer', rank: 'Default' }] : []),
      ...(shared ? [{ ext: shared, name, role: 'Viewer', rank: 'Alternate' }] : []),
    ];
  });

/** electron-builder's own macro would make Ledge the default for the shared endings. */
export function nsisOpenWith(): string {
  const id = 'Ledge.scan';
  const classes = 'Software\\Classes';
  const lists = FILE_TYPES.flatMap(({ shared = [] }) =>
    shared.map((ext) => `SHELL_CONTEXT "${classes}\\.${ext}\\OpenWithProgids" "${id}"`),
  );
  return [
    '!macro customInstall',
    `  WriteRegStr SHELL_CONTEXT "${classes}\\${id}\\shell\\open\\command" "" '"$appExe" "%1"'`,
    ...lists.map((list) => `  WriteRegNone ${list}`),
    '!macroend',
    '!macro customUnInstall',
    `  DeleteRegKey SHELL_CONTEXT "${classes}\\${id}"`,
    ...lists.map((list) => `  DeleteRegValue ${list}`),
    '!macroend\n',
  ].join('\n');
}

/** The types for Linux's shared MIME database. */
export function mimeInfo(): string {
  const types = FILE_TYPES.filter(({ own, magic }) => own ?? magic).flatMap(
    ({ name, mime, own = [], magic = [] }) => [
      `  <mime-type type="${mime}">`,
      `    <comment>${name}</comment>`,
      ...own.map((ext) => `    <glob pattern="*.${ext}"/>`),
      ...magic.map(
        (start) =>
          `    <magic priority="80"><match type="string" offset="0" value="${start}"/></magic>`,
      ),
      '  </mime-type>',
    ],
  );
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">',
    ...types,
    '</mime-info>\n',
  ].join('\n');
}
