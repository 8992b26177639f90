import type { FileAssociation } from 'electron-builder';
import type { FileType } from '../../core/formats/format.ts';
import { FORMATS } from '../../core/formats/registry.ts';

export const FILE_TYPES: FileType[] = [
  { name: 'Ledge session', mime: 'application/x-ledge-session', own: ['ledge'] },
  ...FORMATS.flatMap(({ fileTypes = [] }) => fileTypes),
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
