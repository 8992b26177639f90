import { stat } from 'node:fs/promises';
import { filesOf } from '../../core/formats/open.ts';
import { hashToReferBy, saveSession } from '../../core/jobs/sessions/session-files.ts';
import { writeWhole } from '../../core/jobs/files/write-file.ts';
import type { Session } from '../../core/session/session.ts';
import { collect } from './collect.ts';
import { unsavedFilesIn } from './unsaved-files.ts';

const hashes = new Map<string, string | undefined>();

async function stampOf(path = ''): Promise<number[]> {
  const entries = await Promise.all((await filesOf(path)).map((file) => stat(file)));
  return entries.flatMap(({ size, mtimeMs }) => [size, mtimeMs]);
}

/** Checking a large source takes seconds, so it is repeated only when the file has changed. */
async function sourceHash(folder: string, session: Session): Promise<string | null> {
  const stamp = await stampOf(session.source.path).catch(() => []);
  const key = JSON.stringify([folder, session.zFactor, stamp]);
  if (!hashes.has(key)) hashes.set(key, await hashToReferBy(session));
  return hashes.get(key) ?? null;
}

export async function writeUnsaved(job: {
  folder: string;
  origin: object;
  session: Session;
}): Promise<void> {
  const { folder, origin, session } = job;
  const files = unsavedFilesIn(folder);
  await writeWhole(files.origin, JSON.stringify(origin));
  await saveSession(files.session, session, await sourceHash(folder, session));
  // This thread may now idle for long, and must not hold on to the data of a closed file.
  setImmediate(collect);
}
