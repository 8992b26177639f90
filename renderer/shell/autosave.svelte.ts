import { bridge } from './bridge.ts';
import type { ChannelDocument } from './document.svelte.ts';
import type { OpenFile } from './open-file.ts';
import { messageOf } from './text.ts';

/** From an edit to its autosave: long enough to gather a burst of edits into one. */
const DELAY_MS = 1000;
/** After a slow autosave the next waits longer, so that they take a fifth of the time at most. */
const PAUSE_PER_SAVE_TIME = 4;

/** Keeps a copy of each document's unsaved work in the profile. */
export class Autosave {
  /** Why the last autosave failed. */
  problem = $state<string>();
  /** The state of each document that was last sent. */
  readonly #sent = new WeakMap<ChannelDocument, { work: object; savedPath?: string }>();
  #due = false;
  #delay = DELAY_MS;

  constructor(private readonly files: () => OpenFile[]) {}

  /** Call in an effect, which then runs after every edit. */
  follow(): void {
    const documents = this.files().flatMap((file) => file.documents);
    if (!documents.some((doc) => doc.edited)) this.problem = undefined;
    for (const doc of documents) {
      if (this.#isBehind(doc)) void this.#catchUp();
      else if (!doc.edited && this.#sent.delete(doc))
        void bridge.dropUnsaved({ channel: doc.channel.id });
    }
  }

  /** For restored work, whose autosave is on the disk already. */
  take(doc: ChannelDocument): void {
    this.#sent.set(doc, { work: doc.work, savedPath: doc.savedPath });
  }

  #isBehind(doc: ChannelDocument): boolean {
    const { work, savedPath, edited, closed } = doc;
    const sent = this.#sent.get(doc);
    return edited && !closed && (sent?.work !== work || sent.savedPath !== savedPath);
  }

  /** Further edits do not put it off, or steady work would never be kept. */
  async #catchUp(): Promise<void> {
    if (this.#due) return;
    this.#due = true;
    await new Promise((resolve) => setTimeout(resolve, this.#delay));
    const start = performance.now();
    let problem: string | undefined;
    for (const { name, path, documents } of this.files()) {
      for (const doc of documents) {
        if (!this.#isBehind(doc)) continue;
        this.take(doc);
        try {
          await bridge.keepUnsaved({ ...doc.snapshot(), file: { name, path } });
        } catch (error) {
          problem = `Could not autosave ${name}, so a crash would lose your changes. ${messageOf(error)} Save your work yourself.`;
        }
      }
    }
    this.problem = problem;
    this.#delay = Math.max(DELAY_MS, PAUSE_PER_SAVE_TIME * (performance.now() - start));
    this.#due = false;
    this.follow();
  }
}
