import { settingsFor } from '../../electron/ipc/batch.ts';
import { openPaths } from '../shell/opening.ts';
import type { Shell } from '../shell/shell.svelte.ts';
import { TerraceDocument } from '../terraces/document.svelte.ts';
import type { Batch } from './batch.svelte.ts';

/** Opens a folder's scan with the settings that it was levelled with. */
export async function openScan(shell: Shell, batch: Batch, index: number): Promise<void> {
  batch.chosen = index;
  const known = batch.opened.get(index);
  if (known && !known.closed) return void (shell.active = known);
  await openPaths(shell, [batch.files[index]], (doc) => {
    batch.opened.set(index, doc);
    if (batch.recipe && doc instanceof TerraceDocument && !doc.hasResult)
      doc.beginWith(settingsFor(batch.recipe, doc.channel));
  });
}
