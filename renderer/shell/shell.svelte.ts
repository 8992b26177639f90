import { createContext } from 'svelte';
import type { ChannelInfo, Command, OpenedFile } from '../../electron/ipc/types.ts';
import { bridge } from './bridge.ts';
import type { ChannelDocument, Workspace } from './document.svelte.ts';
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

export const [getShell, setShell] = createContext<Shell>();

/** The open files, and the commands that every workspace shares. */
export class Shell {
  files = $state.raw<OpenFile[]>([]);
  active = $state.raw<ChannelDocument>();
  error = $state<string>();
  readonly activeFile = $derived(
    this.files.find((file) => file.documents.some((doc) => doc === this.active)),
  );
  readonly edited = $derived(this.files.some((file) => file.documents.some((doc) => doc.edited)));

  constructor(private readonly createDocument: DocumentFactory) {}

  async run(command: Command): Promise<void> {
    // A number that is still being typed counts.
    document.activeElement?.dispatchEvent(new Event('commit'));
    const { active, activeFile } = this;
    const actions: Record<Command, () => unknown> = {
      open: async () => this.open(await bridge.chooseFiles()),
      save: () => active && this.#save(active, false),
      'save-as': () => active && this.#save(active, true),
      export: () => active && this.export('the results', () => active.exportResults()),
      close: () => activeFile && this.close(activeFile),
      quit: async () => (await this.#mayDiscard(this.files)) && bridge.closeWindow(),
      undo: () => active?.undo(),
      redo: () => active?.redo(),
      fit: () => active?.fit?.('afresh'),
      refit: () => active?.fit?.('current'),
      cancel: () => status.task?.cancel?.(),
    };
    await actions[command]();
  }

  async open(paths: string[]): Promise<void> {
    this.error = undefined;
    for (const path of paths) {
      await this.#attempt(`open ${baseName(path)}`, async () => {
        // Two copies of one session would overwrite each other.
        const known = this.files
          .flatMap((file) => file.documents)
          .find((doc) => doc.savedPath === path);
        const doc = known ?? (await this.#read(path));
        if (doc) this.active = doc;
        doc?.begin?.();
        return doc && `Opened ${baseName(path)}`;
      });
    }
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
    const next = others.at(-1);
    if (this.activeFile === file) this.active = next?.documents[next.defaultChannel];
    this.files = others;
    status.message = `Closed ${file.name}`;
    await bridge.release({ channels: file.channels.map(({ id }) => id) });
  }

  async #read(path: string): Promise<ChannelDocument | undefined> {
    const opened = await bridge.open({ path });
    if (!opened) return undefined;
    const documents = opened.channels.map((channel) => this.createDocument(channel, opened));
    if (opened.session) documents[0].savedPath = path;
    this.files = [...this.files, { ...opened, documents }];
    return documents[opened.defaultChannel];
  }

  #save(doc: ChannelDocument, choosePath: boolean): Promise<boolean> {
    this.error = undefined;
    return this.#attempt('save the session', async () => {
      const { work } = doc;
      const path = await bridge.save({ ...doc.snapshot(), choosePath });
      if (!path) return undefined;
      doc.markSaved(work);
      doc.savedPath = path;
      return `Saved ${path}`;
    });
  }

  /** `write` returns the path that it wrote to, or null when the user backed out. */
  export(what: string, write: () => Promise<string | null>): Promise<boolean> {
    this.error = undefined;
    return this.#attempt(`export ${what}`, async () => {
      const path = await write();
      return path ? `Exported to ${path}` : undefined;
    });
  }

  async #mayDiscard(files: OpenFile[]): Promise<boolean> {
    for (const file of files) {
      for (const doc of file.documents.filter(({ edited }) => edited)) {
        this.active = doc;
        const choice = await bridge.askToSave({ name: baseName(doc.savedPath ?? file.name) });
        if (choice === 'cancel') return false;
        if (choice === 'save' && !(await this.#save(doc, false))) return false;
      }
    }
    return true;
  }

  /** `action` returns what to report, or nothing when the user backed out. */
  async #attempt(what: string, action: () => Promise<string | undefined>): Promise<boolean> {
    status.message = 'Working…';
    let report: string | undefined;
    try {
      report = await action();
    } catch (error) {
      const failure = `Could not ${what}. ${messageOf(error)}`;
      this.error = this.error ? `${this.error}\n${failure}` : failure;
    }
    status.message = report ?? 'Ready';
    return report !== undefined;
  }
}
