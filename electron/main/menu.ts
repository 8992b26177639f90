import { Menu, type BrowserWindow, type MenuItemConstructorOptions as Item } from 'electron';
import type { Command } from '../ipc/types.ts';
import { send } from './gateway.ts';

export function installMenu(window: BrowserWindow, recent: string[]): void {
  const item = (label: string, command: Command, accelerator: string): Item => ({
    id: command,
    label,
    accelerator,
    click: () => send(window, 'command', command),
  });
  const recentItem = (path: string): Item => ({
    label: path.replaceAll('&', '&&'),
    click: () => send(window, 'openFiles', [path]),
  });
  const line: Item = { type: 'separator' };
  const onMac = process.platform === 'darwin';
  const onlyIf = (shown: boolean, ...items: Item[]): Item[] => (shown ? items : []);

  const file: Item[] = [
    item('&Open…', 'open', 'CmdOrCtrl+O'),
    { label: 'Open &Recent', enabled: recent.length > 0, submenu: recent.map(recentItem) },
    line,
    item('&Save', 'save', 'CmdOrCtrl+S'),
    item('Save &As…', 'save-as', 'CmdOrCtrl+Shift+S'),
    item('&Export Results…', 'export', 'CmdOrCtrl+E'),
    line,
    item('&Close File', 'close', 'CmdOrCtrl+W'),
    ...onlyIf(!onMac, { role: 'quit' }),
  ];
  const edit: Item[] = [
    item('&Undo', 'undo', 'CmdOrCtrl+Z'),
    item('&Redo', 'redo', 'CmdOrCtrl+Shift+Z'),
    line,
    { role: 'cut' },
    { role: 'copy' },
    { role: 'paste' },
    { role: 'selectAll' },
  ];
  const fit: Item[] = [
    item('&Fit', 'fit', 'CmdOrCtrl+Enter'),
    item('&Refit from the Current Fit', 'refit', 'CmdOrCtrl+Shift+Enter'),
    item('&Cancel', 'cancel', 'CmdOrCtrl+.'),
  ];
  const view: Item[] = [
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    { role: 'resetZoom' },
    line,
    { role: 'togglefullscreen' },
  ];
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...onlyIf(onMac, { role: 'appMenu' }),
      { label: '&File', submenu: file },
      { label: '&Edit', submenu: edit },
      { label: '&Model', submenu: fit },
      { label: '&View', submenu: view },
    ]),
  );
}
