import { bridge } from './bridge.ts';
import type { OpenFile } from './open-file.ts';
import { saveSession } from './saving.ts';
import type { Shell } from './shell.svelte.ts';
import { status } from './status.svelte.ts';
import { baseName } from './text.ts';

export async function closeFile(shell: Shell, file: OpenFile): Promise<void> {
  if (!(await mayDiscard(shell, [file]))) return;
  for (const doc of file.documents) doc.closed = true;
  if (file.documents.some((doc) => doc === status.task?.owner)) status.task?.cancel?.();
  shell.remove(file);
  status.message = `Closed ${file.name}`;
  await bridge.release({ channels: file.channels.map(({ id }) => id) });
}

export async function quit(shell: Shell): Promise<void> {
  if (await mayDiscard(shell, shell.files)) await bridge.closeWindow();
}

/** Asks about each edited document. False if the user cancels, or a save fails. */
async function mayDiscard(shell: Shell, files: OpenFile[]): Promise<boolean> {
  for (const file of files) {
    for (const doc of file.documents.filter(({ edited }) => edited)) {
      shell.active = doc;
      const choice = await bridge.askToSave({ name: baseName(doc.savedPath ?? file.name) });
      if (choice === 'cancel') return false;
      if (choice === 'save' && !(await saveSession(doc, false))) return false;
    }
  }
  for (const doc of files.flatMap((file) => file.documents)) if (doc.edited) await doc.discard?.();
  return true;
}
