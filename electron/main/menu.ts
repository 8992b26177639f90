import { Menu, type BrowserWindow, type MenuItemConstructorOptions as Item } from 'electron';
import { COMMANDS, MENU_COMMANDS, type MenuCommand } from '../ipc/commands.ts';
import { showAbout } from './about.ts';
import { send, type Handlers } from './gateway.ts';
import { preferences, type PreferenceValues } from './preferences.ts';

const LINE: Item = { type: 'separator' };
const ON_MAC = process.platform === 'darwin';

const onlyIf = (shown: boolean, ...items: Item[]): Item[] => (shown ? items : []);

const themeItem = (label: string, theme: PreferenceValues['theme']): Item => ({
  id: `theme-${theme}`,
  label,
  type: 'radio',
  checked: preferences.values.theme === theme,
  click: () => preferences.set({ theme }),
});

function recentMenu(window: BrowserWindow): Item {
  const { recent } = preferences.values;
  const files = recent.map((path) => ({
    label: path.replaceAll('&', '&&'),
    click: () => send(window, 'openFiles', [path]),
  }));
  const clear = {
    id: 'clear-recent',
    label: '&Clear Recent',
    click: () => preferences.set({ recent: [] }),
  };
  return { label: 'Open &Recent', enabled: recent.length > 0, submenu: [...files, LINE, clear] };
}

function template(window: BrowserWindow, enabled: MenuCommand[]): Item[] {
  const items = (...commands: MenuCommand[]): Item[] =>
    commands.map((command) => ({
      id: command,
      label: COMMANDS[command][0],
      accelerator: COMMANDS[command][1],
      enabled: enabled.includes(command),
      click: () => send(window, 'command', command),
    }));
  const roles = (...names: Item['role'][]): Item[] => names.map((role) => ({ role }));
  const about = { id: 'about', label: '&About Ledge', click: () => void showAbout(window) };
  const themes = [
    themeItem('As the &System', 'system'),
    themeItem('&Light', 'light'),
    themeItem('&Dark', 'dark'),
  ];

  const application = [
    about,
    LINE,
    ...roles('services', 'hide', 'hideOthers', 'unhide'),
    LINE,
    ...roles('quit'),
  ];
  const file = [
    ...items('open', 'batch'),
    recentMenu(window),
    LINE,
    ...items('save', 'save-as', 'export', 'report'),
    LINE,
    ...items('close'),
    ...onlyIf(!ON_MAC, ...roles('quit')),
  ];
  const edit = [...items('undo', 'redo'), LINE, ...roles('cut', 'copy', 'paste', 'selectAll')];
  const view = [
    ...items('next-file', 'previous-file'),
    LINE,
    { label: '&Theme', submenu: themes },
    ...roles('zoomIn', 'zoomOut', 'resetZoom'),
    LINE,
    ...roles('togglefullscreen'),
  ];
  const help = [...items('manual', 'shortcuts'), ...onlyIf(!ON_MAC, LINE, about)];
  return [
    ...onlyIf(ON_MAC, { label: 'Ledge', submenu: application }),
    { label: '&File', submenu: file },
    { label: '&Edit', submenu: edit },
    { label: '&Model', submenu: items('fit', 'refit', 'cancel') },
    { label: '&View', submenu: view },
    ...onlyIf(ON_MAC, ...roles('windowMenu')),
    { label: '&Help', role: 'help', submenu: help },
  ];
}

/** The page says which commands apply. */
export function installMenu(window: BrowserWindow): Pick<Handlers, 'enableCommands'> {
  let enabled: MenuCommand[] = [];
  preferences.watch('recent', () =>
    Menu.setApplicationMenu(Menu.buildFromTemplate(template(window, enabled))),
  );
  return {
    enableCommands({ commands }) {
      enabled = commands;
      for (const command of MENU_COMMANDS) {
        const item = Menu.getApplicationMenu()?.getMenuItemById(command);
        if (item) item.enabled = enabled.includes(command);
      }
    },
  };
}
