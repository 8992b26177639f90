import type { ReportFormat } from '../../electron/ipc/types.ts';
import { bridge } from './bridge.ts';
import type { ChannelDocument } from './document.svelte.ts';
import { attempt, failures } from './failures.svelte.ts';
import type { Shell } from './shell.svelte.ts';

const AFTER_FAILED_SAVE =
  'Your work is still open, and the last saved session is unchanged. Try again, or choose File > Save As to save elsewhere.';

export function saveSession(doc: ChannelDocument, choosePath: boolean): Promise<boolean> {
  failures.clear();
  return attempt(
    'save the session',
    async () => {
      const { work } = doc;
      const path = await bridge.save({ ...doc.snapshot(), choosePath });
      if (!path) return undefined;
      doc.markSaved(work);
      doc.savedPath = path;
      return `Saved ${path}`;
    },
    AFTER_FAILED_SAVE,
  );
}

/** `write` returns the path that it wrote to, or null when the user backed out. */
export function runExport(what: string, write: () => Promise<string | null>): Promise<boolean> {
  failures.clear();
  return attempt(`export ${what}`, async () => {
    const path = await write();
    return path ? `Exported to ${path}` : undefined;
  });
}

export function exportActiveReport(
  { active, activeFile }: Shell,
  format: ReportFormat,
): Promise<boolean> {
  return runExport(
    'the report',
    async () => (activeFile && (await active?.exportReport?.(activeFile, format))) ?? null,
  );
}
