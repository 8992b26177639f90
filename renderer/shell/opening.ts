import { Batch, type Folder } from '../batch/batch.svelte.ts';
import { bridge } from './bridge.ts';
import { closeFile } from './closing.ts';
import type { ChannelDocument } from './document.svelte.ts';
import { attempt, failures } from './failures.svelte.ts';
import type { OpenFile } from './open-file.ts';
import { preferred } from './preferences.ts';
import type { Shell } from './shell.svelte.ts';
import { baseName } from './text.ts';

const CRASHED =
  'The window crashed and has been reloaded. Your files are unchanged; open them again to go on.';

/** Takes up what the app was started with. */
export async function startShell(shell: Shell): Promise<void> {
  const { crashed, colours, offers, files } = await bridge.pageStarted();
  preferred.colours = colours;
  shell.offers = offers;
  if (files.length > 0) await openPaths(shell, files);
  if (crashed) failures.add(CRASHED);
}

/** Files, and folders to level and show together. `prepare` sees a document before it begins its work. */
export async function openPaths(
  shell: Shell,
  paths: string[],
  prepare?: (doc: ChannelDocument) => void,
): Promise<void> {
  failures.clear();
  const folders: Folder[] = [];
  for (const path of paths) {
    await attempt(`open ${baseName(path)}`, async () => {
      const inside = await bridge.filesInFolder({ path });
      if (inside?.length === 0)
        throw new Error('there are no scans in this folder; folders inside it are not searched');
      if (inside) return void folders.push({ path, files: inside });
      // Two copies of one session would overwrite each other.
      const known = shell.files
        .flatMap((file) => file.documents)
        .find((doc) => doc.savedPath === path);
      const doc = known ?? shell.add(await bridge.open({ path }));
      if (!doc) return undefined;
      prepare?.(doc);
      shell.active = doc;
      doc.begin?.();
      return `Opened ${baseName(path)}`;
    });
  }
  if (folders.length === 0) return;
  shell.batch?.close();
  shell.batch = new Batch(folders);
  shell.active = undefined;
  shell.batch.level();
}

/** Reads a file again as the other kind of signal. The old reading closes only if that succeeds. */
export async function reopenAs(
  shell: Shell,
  file: OpenFile,
  signal: 'spectrum' | 'image',
): Promise<void> {
  if (signal === file.channels[file.defaultChannel].signal) return;
  failures.clear();
  await attempt(`open ${file.name}`, async () => {
    const opened = await bridge.open({ path: file.path, signal });
    await closeFile(shell, file);
    if (opened && shell.files.includes(file)) {
      await bridge.release({ channels: opened.channels.map(({ id }) => id) });
      return undefined;
    }
    shell.active = shell.add(opened);
    shell.active?.begin?.();
    return `Opened ${file.name} as ${signal === 'image' ? 'a picture' : 'spectra'}`;
  });
}
