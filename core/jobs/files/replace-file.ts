import { createHash, randomBytes } from 'node:crypto';
import { constants } from 'node:fs';
import { access, open, readdir, realpath, rename, rm, stat } from 'node:fs/promises';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';

/** Drafts are named by machine and process, since a cluster's nodes share their folders. */
const PREFIX = `.ledge-${createHash('sha256').update(hostname()).digest('hex').slice(0, 8)}-`;
const WRITER = /^(\d+)-[\da-f]{12}\.tmp$/;

const ignore = (): undefined => undefined;

function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

/** A process that is killed while it writes cannot remove its own. */
async function removeAbandonedDrafts(folder: string): Promise<void> {
  for (const name of await readdir(folder)) {
    const writer = name.startsWith(PREFIX) && WRITER.exec(name.slice(PREFIX.length));
    if (writer && hasEnded(Number(writer[1]))) await rm(join(folder, name), { force: true });
  }
}

/**
 * Writes a draft beside the file, then renames it. write-file-atomic will not do: on a disk that
 * fills up it takes a short write for success, and puts the stump in the old file's place.
 */
export async function replaceFile(path: string, content: string | Uint8Array): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const old = await stat(target).catch(ignore);
  // Renaming would get round a write-protected file.
  if (old) await access(target, constants.W_OK);
  const folder = dirname(target);
  await removeAbandonedDrafts(folder).catch(ignore);
  const draft = join(folder, `${PREFIX}${process.pid}-${randomBytes(6).toString('hex')}.tmp`);
  const file = await open(draft, 'wx', old?.mode);
  try {
    if (old) {
      // Not every user may give a file away, and not every disk keeps owners and modes.
      await file.chown(old.uid, old.gid).catch(ignore);
      await file.chmod(old.mode).catch(ignore);
    }
    await file.writeFile(content);
    await file.sync();
    await file.close();
    await rename(draft, target);
  } catch (error) {
    await file.close().catch(ignore);
    await rm(draft, { force: true }).catch(ignore);
    throw error;
  }
}
