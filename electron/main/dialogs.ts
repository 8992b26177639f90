import { dirname } from 'node:path';
import { dialog, type BrowserWindow, type FileFilter, type OpenDialogOptions } from 'electron';
import { FORMATS } from '../../core/formats/registry.ts';
import type { Replies } from '../ipc/contract.ts';
import { preferences } from './preferences.ts';

export const SESSIONS = { name: 'Ledge sessions', extensions: ['ledge'] };
const KINDS = [...FORMATS, SESSIONS].map(({ name, extensions }) => ({
  name,
  // The dialog on Linux tells the cases apart.
  extensions: extensions.flatMap((ending) => [ending, ending.toUpperCase()]),
}));
const READABLE = [
  {
    name: 'Scans, spectra and sessions',
    extensions: [...new Set(KINDS.flatMap(({ extensions }) => extensions))],
  },
  { name: 'All files', extensions: ['*'] },
  ...KINDS,
];

async function choose(window: BrowserWindow, options: OpenDialogOptions): Promise<string[]> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    defaultPath: preferences.values.folder,
    ...options,
  });
  if (canceled || filePaths.length === 0) return [];
  preferences.set({ folder: dirname(filePaths[0]) });
  return filePaths;
}

export const chooseFiles = (window: BrowserWindow): Promise<string[]> =>
  choose(window, { filters: READABLE, properties: ['openFile', 'multiSelections'] });

export const chooseFolder = (window: BrowserWindow): Promise<string[]> =>
  choose(window, { title: 'Level a folder of scans', properties: ['openDirectory'] });

export const chooseFile = async (
  window: BrowserWindow,
  title: string,
): Promise<string | undefined> => (await choose(window, { title, properties: ['openFile'] }))[0];

export async function chooseSavePath(
  window: BrowserWindow,
  title: string,
  defaultPath: string,
  filters: FileFilter[],
): Promise<string | undefined> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title,
    defaultPath,
    filters,
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled || !filePath) return undefined;
  preferences.set({ folder: dirname(filePath) });
  return filePath;
}

export async function askToSave(
  window: BrowserWindow,
  name: string,
): Promise<Replies['askToSave']> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: `Save the changes to ${name}?`,
    detail: 'They are lost if you don’t save them.',
    buttons: ['Save', 'Don’t Save', 'Cancel'],
    defaultId: 0,
    cancelId: 2,
  });
  return (['save', 'discard', 'cancel'] as const)[response];
}

export async function confirm(
  window: BrowserWindow,
  message: string,
  action: string,
  refusal = 'Cancel',
): Promise<boolean> {
  const options = { message, buttons: [action, refusal], cancelId: 1 };
  return (await dialog.showMessageBox(window, { type: 'question', ...options })).response === 0;
}
