import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { app, type BrowserWindow } from 'electron';
import { askToSave, chooseFiles } from './dialogs.ts';
import { fileHandlers } from './file-handlers.ts';
import { send, serveRequests } from './gateway.ts';
import { filesInArguments } from './launch-files.ts';
import { installMenu } from './menu.ts';
import { RecentFiles } from './recent-files.ts';
import { Shelf, type Channel } from './store.ts';
import { terraceHandlers } from './terrace-handlers.ts';
import { closeHandlers, createWindow, loadPage } from './window.ts';
import { startWorkers } from './workers.ts';

const SAMPLES = join(__dirname, 'samples');

const launchFiles = filesInArguments(process.argv, process.cwd(), Boolean(process.defaultApp));
let listeningWindow: BrowserWindow | undefined;

async function listSamples(): Promise<string[]> {
  const names = await readdir(SAMPLES);
  return names.filter((name) => name.startsWith('simulated-')).map((name) => join(SAMPLES, name));
}

async function start(): Promise<void> {
  const recent = new RecentFiles(join(app.getPath('userData'), 'recent-files.json'), (paths) =>
    installMenu(window, paths),
  );
  await recent.load();
  // Nothing is awaited from here to loadPage: a window without a page stalls an attached debugger.
  const window = createWindow();
  installMenu(window, recent.paths);
  const services = { window, channels: new Shelf<Channel>(), workers: startWorkers() };
  serveRequests(window, {
    ...closeHandlers(window),
    ...fileHandlers(services, recent, (path) => path.startsWith(SAMPLES)),
    ...terraceHandlers(services),
    startPage: async () => ({ recent: recent.paths, samples: await listSamples() }),
    takeLaunchFiles: () => {
      listeningWindow = window;
      return launchFiles.splice(0);
    },
    chooseFiles: () => chooseFiles(window),
    askToSave: ({ name }) => askToSave(window, name),
  });
  await loadPage(window);
}

app.setName('Ledge');
// macOS names files by this event instead of the command line.
app.on('open-file', (event, path) => {
  event.preventDefault();
  if (listeningWindow) send(listeningWindow, 'openFiles', [path]);
  else launchFiles.push(path);
});
app.on('window-all-closed', () => app.quit());
void app.whenReady().then(start);
