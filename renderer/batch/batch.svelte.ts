import { SvelteMap, SvelteSet } from 'svelte/reactivity';
import type { BatchResult, Recipe } from '../../electron/ipc/batch.ts';
import { bridge } from '../shell/bridge.ts';
import type { ChannelDocument } from '../shell/document.svelte.ts';
import { runTask } from '../shell/run-task.ts';
import { status } from '../shell/status.svelte.ts';
import { baseName, count, messageOf } from '../shell/text.ts';

/** A recipe, and the name of the scan that it was taken from. */
export type NamedRecipe = Recipe & { from: string };

export interface Folder {
  path: string;
  files: string[];
}

/** The scans of one or more folders, all levelled the same way. */
export class Batch {
  readonly folders: string[];
  readonly name: string;
  readonly files: string[];
  /** Of the files, with their folder's where there are several. */
  readonly names: string[];
  /** By the index of the file. */
  readonly results = new SvelteMap<number, BatchResult>();
  readonly leftOut = new SvelteSet<number>();
  readonly opened = new SvelteMap<number, ChannelDocument>();
  /** None for hands-free. */
  recipe = $state.raw<NamedRecipe>();
  finished = $state(false);
  error = $state<string>();
  closed = false;

  constructor(folders: Folder[]) {
    this.folders = folders.map(({ path }) => path);
    this.name = this.folders.map(baseName).join(', ');
    this.files = folders.flatMap(({ files }) => files);
    this.names = folders.flatMap(({ path, files }) =>
      files.map((file) => (folders.length > 1 ? `${baseName(path)}/` : '') + baseName(file)),
    );
  }

  level(recipe?: NamedRecipe): void {
    status.whenIdle(() => void (this.closed || this.#run(recipe)));
  }

  close(): void {
    this.closed = true;
    if (status.task?.owner === this) status.task.cancel?.();
  }

  #run(recipe?: NamedRecipe): Promise<void> {
    const { files, results } = this;
    const total = count(files.length, 'file');
    this.recipe = recipe;
    this.finished = false;
    results.clear();
    this.opened.clear();
    return runTask(this, {
      progress: () => ({
        label: `Levelling: ${results.size} of ${total} done`,
        fraction: results.size / files.length,
      }),
      watch: () => bridge.on.batchResult(({ index, result }) => results.set(index, result)),
      work: () => bridge.levelBatch({ files, recipe }),
      keep: (all) => {
        all.forEach((result, index) => results.set(index, result));
        this.finished = true;
        return `Levelled ${all.filter((result) => 'report' in result).length} of ${total}`;
      },
      describeFailure: (error) => `The folder could not be levelled. ${messageOf(error)}`,
    });
  }
}
