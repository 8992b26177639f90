import { join } from 'node:path';
import { app, type BrowserWindow } from 'electron';
import { channelHandlers } from './channel-handlers.ts';
import { askToSave, chooseFiles } from './dialogs.ts';
import { elementHandlers } from './element-handlers.ts';
import { exportHandlers } from './export-handlers.ts';
import { fileHandlers } from './file-handlers.ts';
import { fittingHandlers } from './fitting-handlers.ts';
import { send, serveRequests } from './gateway.ts';
import { filesInArguments } from './launch-files.ts';
import { mapHandlers } from './map-handlers.ts';
import { installMenu } from './menu.ts';
import { RecentFiles } from './recent-files.ts';
import { listSamples } from './samples.ts';
import { Shelf, type Channel } from './store.ts';
import { terraceHandlers } from './terrace-handlers.ts';
import { closeHandlers, createWindow, loadPage } from './window.ts';
import { startWorkers } from './workers.ts';

const launchFiles = filesInArguments(process.argv, process.cwd(), Boolean(process.defaultApp));
let listeningWindow: BrowserWindow | undefined;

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
    ...fileHandlers(services, recent),
    ...channelHandlers(services),
    ...elementHandlers(services),
    ...exportHandlers(services),
    ...fittingHandlers(services),
    ...mapHandlers(services),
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
