import { randomUUID } from 'node:crypto';
import { mkdirSync, rmSync } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { explainFileError } from '../../core/formats/open.ts';
import type { Session } from '../../core/session/session.ts';
import type { Offer } from '../ipc/types.ts';
import { unsavedFilesIn } from '../worker/unsaved-files.ts';
import type { Channel } from './store.ts';
import { startWorker } from './workers.ts';

const originSchema = z.object({
  name: z.string(),
  path: z.string(),
  channel: z.string(),
  savedPath: z.string().optional(),
});
type Origin = z.infer<typeof originSchema>;

/** What all copies of a channel share, so one for each document of the page. */
type Owner = Channel['saved'];

/** Autosaves, one folder each. One that no open document owns is left from a crash, and is offered. */
export class UnsavedWork {
  private readonly owned = new Map<Owner, string>();
  /** Of its own, so that Save never waits for an autosave. */
  private readonly worker = startWorker();
  private writing: Promise<unknown> = Promise.resolve();

  constructor(private readonly root: string) {}

  async keep(owner: Owner, origin: Origin, session: Session): Promise<void> {
    const id = this.owned.get(owner) ?? randomUUID();
    this.owned.set(owner, id);
    const folder = join(this.root, id);
    try {
      mkdirSync(folder, { recursive: true });
      await (this.writing = this.worker.run('writeUnsaved', { folder, origin, session }));
    } catch (error) {
      // Work that is saved or discarded meanwhile takes its folder with it.
      if (this.owned.get(owner) === id) throw explainFileError(error);
    }
  }

  drop(owner: Owner): void {
    const id = this.owned.get(owner);
    this.owned.delete(owner);
    if (id) this.remove(id);
  }

  dropOwned(): void {
    for (const owner of this.owned.keys()) this.drop(owner);
  }

  /** The documents are gone with the page, so their autosaves become offers. */
  async abandon(): Promise<void> {
    this.owned.clear();
    await Promise.allSettled([this.writing]);
  }

  /** Restored work keeps its autosave, in case of another crash. */
  adopt(owner: Owner, id: string): void {
    this.owned.set(owner, id);
  }

  sessionOf(id: string): string {
    return unsavedFilesIn(join(this.root, id)).session;
  }

  /** The newest first. */
  async offers(): Promise<Offer[]> {
    const names = await readdir(this.root).catch(() => []);
    const owned = [...this.owned.values()];
    const ids = names.filter((id) => z.uuid().safeParse(id).success && !owned.includes(id));
    const offers = await Promise.all(ids.map((id) => this.offer(id)));
    return offers.filter((offer) => offer !== undefined).sort((a, b) => b.time - a.time);
  }

  async offer(id: string): Promise<Offer | undefined> {
    const files = unsavedFilesIn(join(this.root, id));
    const time = await stat(files.session).then(
      ({ mtimeMs }) => mtimeMs,
      // Without a session, Ledge was stopped before the first autosave was whole.
      ({ code }: NodeJS.ErrnoException) => void (code === 'ENOENT' && this.remove(id)),
    );
    if (time === undefined) return undefined;
    const origin: Origin = await readFile(files.origin, 'utf8')
      .then((text) => originSchema.parse(JSON.parse(text)))
      .catch(() => ({ name: 'Unnamed work', path: '', channel: '' }));
    // Save must not silently replace a session that is newer than this work.
    const saved = await stat(origin.savedPath ?? '').catch(() => undefined);
    const isSuperseded = saved !== undefined && saved.mtimeMs > time;
    return { ...origin, id, time, savedPath: isSuperseded ? undefined : origin.savedPath };
  }

  /** At once, since the app may be about to end. */
  remove(id: string): void {
    try {
      rmSync(join(this.root, id), { recursive: true, force: true, maxRetries: 2 });
    } catch (error) {
      console.warn(error);
    }
  }
}
