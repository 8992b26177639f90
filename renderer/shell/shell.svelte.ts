import { createContext } from 'svelte';
import type { Command } from '../../electron/ipc/commands.ts';
import type { ChannelInfo, Offer, OpenedFile, ReportFormat } from '../../electron/ipc/types.ts';
import { Batch, type Folder } from '../batch/batch.svelte.ts';
import { commitTyping } from '../controls/commit-typing.ts';
import { Autosave } from './autosave.svelte.ts';
import { bridge } from './bridge.ts';
import { actionsOf } from './commands.ts';
import type { ChannelDocument, Workspace } from './document.svelte.ts';
import { preferred } from './preferences.ts';
import { status } from './status.svelte.ts';
import { baseName, messageOf } from './text.ts';

export interface OpenFile extends OpenedFile {
  documents: ChannelDocument[];
}

type DocumentFactory = (
  channel: ChannelInfo,
  file: OpenedFile,
  workspace?: Workspace,
) => ChannelDocument;

const CRASHED =
  'The window crashed and has been reloaded. Your files are unchanged; open them again to go on.';
const AFTER_FAILED_SAVE =
  'Your work is still open, and the last saved session is unchanged. Try again, or choose File > Save As to save elsewhere.';

const defaultDocument = (file?: OpenFile): ChannelDocument | undefined =>
  file?.documents[file.defaultChannel];

export const [getShell, setShell] = createContext<Shell>();

/** The open files, and the commands that every workspace shares. */
export class Shell {
  files = $state.raw<OpenFile[]>([]);
  active = $state.raw<ChannelDocument>();
  /** It is shown while no document is active. */
  batch = $state.raw<Batch>();
  error = $state<string>();
  offers = $state.raw<Offer[]>([]);
  /** The heading that the manual is open at; empty for its first page. */
  manual = $state<string>();
  readonly autosave = new Autosave(() => this.files);
  readonly activeFile = $derived(
    this.files.find((file) => file.documents.some((doc) => doc === this.active)),
  );
  readonly edited = $derived(this.files.some((file) => file.documents.some((doc) => doc.edited)));

  constructor(private readonly createDocument: DocumentFactory) {}

  async start(): Promise<void> {
    const { crashed, colours, offers, files } = await bridge.pageStarted();
    preferred.colours = colours;
    this.offers = offers;
    if (files.length > 0) await this.open(files);
    if (crashed) this.#report(CRASHED);
  }

  async run(command: Command): Promise<void> {
    commitTyping();
    const action = actionsOf(this)[command];
    if (action) await action();
  }

  /** `step` is 1 for the next file and -1 for the one before. */
  leaf(step: number): void {
    const index = this.files.findIndex((file) => file === this.activeFile);
    this.active = defaultDocument(this.files.at((index + step) % this.files.length));
  }

  async quit(): Promise<void> {
    if (await this.#mayDiscard(this.files)) await bridge.closeWindow();
  }

  async restore(offer: Offer): Promise<void> {
    this.error = undefined;
    const name = baseName(offer.savedPath ?? offer.name);
    await this.#attempt(`restore ${name}`, async () => {
      // Two copies of one session would overwrite each other.
      const older = this.files.find(({ documents }) =>
        documents.some(({ savedPath }) => savedPath && savedPath === offer.savedPath),
      );
      if (older) await this.close(older);
      if (older && this.files.includes(older)) return undefined;
      const doc = this.#add(await bridge.restore({ id: offer.id }));
      if (!doc) return undefined;
      doc.markRestored();
      this.autosave.take(doc);
      this.offers = this.offers.filter((other) => other !== offer);
      this.active = doc;
      doc.begin?.();
      return `Restored ${name}, which is not saved yet`;
    });
  }

  async discard(offer: Offer): Promise<void> {
    if (await bridge.discardOffer({ id: offer.id, name: baseName(offer.savedPath ?? offer.name) }))
      this.offers = this.offers.filter((other) => other !== offer);
  }

  /** Files, and folders to level in one table. `prepare` sees a document before it begins its work. */
  async open(paths: string[], prepare?: (doc: ChannelDocument) => void): Promise<void> {
    this.error = undefined;
    const folders: Folder[] = [];
    for (const path of paths) {
      await this.#attempt(`open ${baseName(path)}`, async () => {
        const inside = await bridge.filesInFolder({ path });
        if (inside?.length === 0)
          throw new Error('there are no scans in this folder; folders inside it are not searched');
        if (inside) return void folders.push({ path, files: inside });
        // Two copies of one session would overwrite each other.
        const known = this.files
          .flatMap((file) => file.documents)
          .find((doc) => doc.savedPath === path);
        const doc = known ?? this.#add(await bridge.open({ path }));
        if (doc) prepare?.(doc);
        if (doc) this.active = doc;
        doc?.begin?.();
        return doc && `Opened ${baseName(path)}`;
      });
    }
    if (folders.length === 0) return;
    this.batch?.close();
    this.batch = new Batch(folders);
    this.active = undefined;
    this.batch.level();
  }

  closeBatch(): void {
    this.batch?.close();
    this.batch = undefined;
    this.active ??= defaultDocument(this.files.at(-1));
  }

  /** Each workspace keeps its own document, so that switching loses nothing. */
  async switchWorkspace(doc: ChannelDocument, workspace: Workspace): Promise<void> {
    if (workspace === doc.workspace) return;
    const channel = doc.sibling?.channel ?? (await bridge.copyChannel({ channel: doc.channel.id }));
    this.files = this.files.map((file) => {
      if (doc.sibling || !file.documents.includes(doc)) return file;
      doc.sibling = this.createDocument(channel, { ...file, session: undefined }, workspace);
      doc.sibling.sibling = doc;
      return { ...file, documents: [...file.documents, doc.sibling] };
    });
    if (!doc.closed) this.active = doc.sibling;
  }

  async close(file: OpenFile): Promise<void> {
    if (!(await this.#mayDiscard([file]))) return;
    for (const doc of file.documents) doc.closed = true;
    if (file.documents.some((doc) => doc === status.task?.owner)) status.task?.cancel?.();
    const others = this.files.filter((other) => other !== file);
    if (this.activeFile === file) this.active = defaultDocument(others.at(-1));
    this.files = others;
    status.message = `Closed ${file.name}`;
    await bridge.release({ channels: file.channels.map(({ id }) => id) });
  }

  #add(opened: OpenedFile | null): ChannelDocument | undefined {
    if (!opened) return undefined;
    const documents = opened.channels.map((channel) => this.createDocument(channel, opened));
    documents[0].savedPath = opened.savedPath;
    this.files = [...this.files, { ...opened, documents }];
    return documents[opened.defaultChannel];
  }

  save(doc: ChannelDocument, choosePath: boolean): Promise<boolean> {
    this.error = undefined;
    return this.#attempt(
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
  export(what: string, write: () => Promise<string | null>): Promise<boolean> {
    this.error = undefined;
    return this.#attempt(`export ${what}`, async () => {
      const path = await write();
      return path ? `Exported to ${path}` : undefined;
    });
  }

  async exportReport(format: ReportFormat): Promise<void> {
    const { active, activeFile } = this;
    await this.export(
      'the report',
      async () => (activeFile && (await active?.exportReport?.(activeFile, format))) ?? null,
    );
  }

  async #mayDiscard(files: OpenFile[]): Promise<boolean> {
    for (const file of files) {
      for (const doc of file.documents.filter(({ edited }) => edited)) {
        this.active = doc;
        const choice = await bridge.askToSave({ name: baseName(doc.savedPath ?? file.name) });
        if (choice === 'cancel') return false;
        if (choice === 'save' && !(await this.save(doc, false))) return false;
      }
    }
    for (const doc of files.flatMap((file) => file.documents))
      if (doc.edited) await doc.discard?.();
    return true;
  }

  #report(failure: string): void {
    this.error = this.error ? `${this.error}\n${failure}` : failure;
  }

  /** `action` returns what to report, or nothing when the user backed out. */
  async #attempt(
    what: string,
    action: () => Promise<string | undefined>,
    advice = '',
  ): Promise<boolean> {
    status.message = 'Working…';
    let report: string | undefined;
    try {
      report = await action();
    } catch (error) {
      this.#report(`Could not ${what}. ${messageOf(error)} ${advice}`.trim());
    }
    status.message = report ?? 'Ready';
    return report !== undefined;
  }
}
