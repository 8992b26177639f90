import { SvelteMap, SvelteSet } from 'svelte/reactivity';
import type { BatchResult, Recipe } from '../../electron/ipc/batch.ts';
import { bridge } from '../shell/bridge.ts';
import type { ChannelDocument } from '../shell/document.svelte.ts';
import { status } from '../shell/status.svelte.ts';
import { count, messageOf } from '../shell/text.ts';

/** A recipe, and the name of the scan that it was taken from. */
export type NamedRecipe = Recipe & { from: string };

/** The scans of one folder, all levelled the same way. */
export class Batch {
  /** By the index of the file. */
  readonly results = new SvelteMap<number, BatchResult>();
  readonly leftOut = new SvelteSet<number>();
  readonly opened = new SvelteMap<number, ChannelDocument>();
  /** None for hands-free. */
  recipe = $state.raw<NamedRecipe>();
  finished = $state(false);
  error = $state<string>();
  #closed = false;

  constructor(
    readonly folder: string,
    readonly files: string[],
  ) {}

  level(recipe?: NamedRecipe): void {
    status.whenIdle(() => void (this.#closed || this.#run(recipe)));
  }

  close(): void {
    this.#closed = true;
    if (status.task?.owner === this) status.task.cancel?.();
  }

  async #run(recipe?: NamedRecipe): Promise<void> {
    const { files, results } = this;
    Object.assign(this, { recipe, finished: false, error: undefined });
    results.clear();
    this.opened.clear();
    const task = (): NonNullable<typeof status.task> => ({
      owner: this,
      label: `Levelled ${results.size} of ${count(files.length, 'file')}`,
      fraction: results.size / files.length,
      cancel: () => void bridge.cancel(),
    });
    const unsubscribe = bridge.on.batchResult(({ index, result }) => {
      results.set(index, result);
      status.task = task();
    });
    try {
      const all = await status.run(task(), () =>
        bridge.levelBatch({ files, recipe }).finally(unsubscribe),
      );
      all.forEach((result, index) => results.set(index, result));
      this.finished = true;
      const levelled = all.filter(
        (result) => 'report' in result && result.report.stop !== 'cancelled',
      );
      status.message = `Levelled ${levelled.length} of ${count(files.length, 'file')}`;
    } catch (error) {
      this.error = `The folder could not be levelled. ${messageOf(error)}`;
    }
  }
}
