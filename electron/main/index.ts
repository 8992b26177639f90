import { join } from 'node:path';
import { app } from 'electron';
import { batchHandlers } from './batch-handlers.ts';
import { channelHandlers } from './channel-handlers.ts';
import { compositionHandlers } from './composition-handlers.ts';
import { askToSave, chooseFiles } from './dialogs.ts';
import { elementHandlers } from './element-handlers.ts';
import { exportHandlers } from './export-handlers.ts';
import { fileHandlers } from './file-handlers.ts';
import { fittingHandlers } from './fitting-handlers.ts';
import { send, serveRequests } from './gateway.ts';
import { LaunchFiles } from './launch-files.ts';
import { mapHandlers } from './map-handlers.ts';
import { measureHandlers } from './measure-handlers.ts';
import { installMenu } from './menu.ts';
import { pageHandlers } from './page-handlers.ts';
import { preferences } from './preferences.ts';
import { listSamples } from './samples.ts';
import { channels } from './store.ts';
import { terraceHandlers } from './terrace-handlers.ts';
import { unsavedHandlers } from './unsaved-handlers.ts';
import { UnsavedWork } from './unsaved-work.ts';
import { closeHandlers, createWindow, loadPage } from './window.ts';
import { startWorkers } from './workers.ts';

async function start(launchFiles: LaunchFiles): Promise<void> {
  await Promise.all([app.whenReady(), preferences.load()]);
  // Nothing is awaited from here to loadPage: a window without a page stalls an attached debugger.
  const window = createWindow();
  const unsaved = new UnsavedWork(join(app.getPath('userData'), 'unsaved'));
  const services = { window, channels, workers: startWorkers(), unsaved };
  serveRequests(window, {
    ...installMenu(window),
    ...pageHandlers(services, launchFiles),
    ...closeHandlers(services),
    ...fileHandlers(services),
    ...unsavedHandlers(services),
    ...batchHandlers(services),
    ...channelHandlers(services),
    ...compositionHandlers(services),
    ...elementHandlers(services),
    ...exportHandlers(services),
    ...fittingHandlers(services),
    ...mapHandlers(services),
    ...measureHandlers(services),
    ...terraceHandlers(services),
    startPage: async () => ({ recent: preferences.values.recent, samples: await listSamples() }),
    preferColours: ({ colours }) => preferences.set({ colours }),
    chooseFiles: () => chooseFiles(window),
    askToSave: ({ name }) => askToSave(window, name),
  });
  preferences.watch('recent', () => send(window, 'recentFiles', preferences.values.recent));
  await loadPage(window);
}

app.setName('Ledge');
app.on('window-all-closed', () => app.quit());
app.once('will-quit', (event) => {
  event.preventDefault();
  // A second quit from within this event would be ignored.
  void preferences.written.then(() => setImmediate(() => app.quit()));
});

const launchFiles = new LaunchFiles();
if (launchFiles.handOver()) app.exit();
else void start(launchFiles);
