import { SvelteMap } from 'svelte/reactivity';
import { folderMean, whyLeftOut, whyUnusable } from '../../core/results/folder-mean.ts';
import type { BatchReport, Recipe, ScanUpdate } from '../../electron/ipc/batch.ts';
import { bridge } from '../shell/bridge.ts';
import type { ChannelDocument } from '../shell/document.svelte.ts';
import { runTask } from '../shell/run-task.ts';
import { status } from '../shell/status.svelte.ts';
import { baseName, count, messageOf } from '../shell/text.ts';
import { arrange, NO_FILTER, type Arrangement } from './arrange.ts';
import { isCancelled, reportOf, type Scan } from './scans.ts';

/** A recipe, and the name of the scan that it was taken from. */
export type NamedRecipe = Recipe & { from: string };

export interface Folder {
  path: string;
  files: string[];
}

export const VIEWS = { gallery: 'Gallery', table: 'Table' };

let lastId = 0;

/** The scans of one or more folders, all levelled the same way. */
export class Batch {
  readonly folders: string[];
  readonly name: string;
  readonly files: string[];
  /** In the order of `files`. Names have their folder's where there are several. */
  scans = $state.raw<Scan[]>([]);
  view = $state<keyof typeof VIEWS>('gallery');
  arrangement = $state.raw<Arrangement>({ sort: 'name', descending: false, ...NO_FILTER });
  /** The index of the file that the user last moved to. */
  chosen = $state<number>();
  /** What the user has put in or out of the mean, by the index of the file. */
  readonly ticks = new SvelteMap<number, boolean>();
  readonly opened = new SvelteMap<number, ChannelDocument>();
  /** None for hands-free. */
  recipe = $state.raw<NamedRecipe>();
  finished = $state(false);
  error = $state<string>();
  closed = false;
  readonly #stopListening: () => void;

  readonly shown = $derived(arrange(this.scans, this.arrangement));
  /** In `shown`, of the chosen scan, or of the first if a filter hides that one. */
  readonly place = $derived(
    Math.max(
      0,
      this.shown.findIndex(({ index }) => index === this.chosen),
    ),
  );
  readonly current = $derived(this.shown.at(this.place));
  readonly #done = $derived(this.scans.filter(({ result }) => result).length);
  readonly mean = $derived(
    folderMean([
      ...this.shown.map((scan) => this.#forMean(scan)),
      ...Array<string>(this.scans.length - this.shown.length).fill('hidden by the filter'),
    ]),
  );

  constructor(folders: Folder[]) {
    this.folders = folders.map(({ path }) => path);
    this.name = this.folders.map(baseName).join(', ');
    this.files = folders.flatMap(({ files }) => files);
    this.scans = folders
      .flatMap(({ path, files }) =>
        files.map((file) => (folders.length > 1 ? `${baseName(path)}/` : '') + baseName(file)),
      )
      .map((name, index) => ({ name, index }));
    const id = ++lastId;
    this.#stopListening = bridge.on.batchUpdate(({ batch, updates }) => {
      if (batch === id) this.#take(updates);
    });
    void bridge.openBatch({ batch: id, files: this.files });
  }

  rearrange(change: Partial<Arrangement>): void {
    this.arrangement = { ...this.arrangement, ...change };
  }

  /** Whether the scan is ticked for the mean; undefined if it cannot be. */
  isTicked(scan: Scan): boolean | undefined {
    const report = reportOf(scan);
    if (!report || whyUnusable(report)) return undefined;
    return this.ticks.get(scan.index) ?? !whyLeftOut(report);
  }

  level(recipe?: NamedRecipe): void {
    status.whenIdle(() => void (this.closed || this.#run(recipe)));
  }

  close(): void {
    this.closed = true;
    this.#stopListening();
    if (status.task?.owner === this) status.task.cancel?.();
    void bridge.closeBatch();
  }

  #forMean(scan: Scan): BatchReport | string {
    const report = reportOf(scan);
    if (!report) return isCancelled(scan) ? 'cancelled' : 'failed';
    return this.isTicked(scan) ? report : (whyLeftOut(report) ?? 'unticked');
  }

  #take(updates: ScanUpdate[]): void {
    const scans = [...this.scans];
    for (const update of updates) scans[update.index] = { ...scans[update.index], ...update };
    this.scans = scans;
  }

  #run(recipe?: NamedRecipe): Promise<void> {
    const total = count(this.files.length, 'file');
    this.recipe = recipe;
    this.finished = false;
    this.scans = this.scans.map((scan) => ({ ...scan, result: undefined }));
    this.opened.clear();
    // A tick vouches for the fit that the user looked at, and not for the next.
    for (const [index, ticked] of [...this.ticks]) if (ticked) this.ticks.delete(index);
    return runTask(this, {
      progress: () => ({
        label: `Levelling: ${this.#done} of ${total} done`,
        fraction: this.#done / this.files.length,
      }),
      // The updates are followed for as long as the batch is open.
      watch: () => () => {},
      work: () => bridge.levelBatch({ recipe }),
      keep: (levelled) => {
        this.finished = true;
        return `Levelled ${levelled} of ${total}`;
      },
      describeFailure: (error) => `The folder could not be levelled. ${messageOf(error)}`,
    });
  }
}
