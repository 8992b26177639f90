/** What the menus ask of the page: each item's label, and its shortcut if it has one. */
export const COMMANDS = {
  open: ['&Open…', 'CmdOrCtrl+O'],
  batch: ['&Level a Folder…', 'CmdOrCtrl+Shift+O'],
  save: ['&Save', 'CmdOrCtrl+S'],
  'save-as': ['Save &As…', 'CmdOrCtrl+Shift+S'],
  export: ['&Export Results…', 'CmdOrCtrl+E'],
  report: ['Export Re&port as PDF…', 'CmdOrCtrl+P'],
  close: ['&Close File', 'CmdOrCtrl+W'],
  undo: ['&Undo', 'CmdOrCtrl+Z'],
  redo: ['&Redo', 'CmdOrCtrl+Shift+Z'],
  fit: ['&Fit', 'CmdOrCtrl+Enter'],
  refit: ['&Refit from the Current Fit', 'CmdOrCtrl+Shift+Enter'],
  cancel: ['&Cancel', 'CmdOrCtrl+.'],
  'next-file': ['&Next File', 'CmdOrCtrl+PageDown'],
  'previous-file': ['&Previous File', 'CmdOrCtrl+PageUp'],
  manual: ['&Manual', 'F1'],
  shortcuts: ['&Keyboard Shortcuts', 'CmdOrCtrl+/'],
} as const satisfies Record<string, readonly [string, string?]>;

export type MenuCommand = keyof typeof COMMANDS;
export const MENU_COMMANDS = Object.keys(COMMANDS) as MenuCommand[];

export type Command = MenuCommand | 'quit';
