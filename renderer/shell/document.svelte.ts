import type { Requests } from '../../electron/ipc/requests.ts';
import type { ChannelInfo } from '../../electron/ipc/types.ts';
import { record, redo, startTimeline, undo, type Timeline } from './undo.ts';

/** One channel and the work done on it. Each workspace extends this with its own `Work`. */
export abstract class ChannelDocument<Work = unknown> {
  /** The session file that Save writes, once there is one. */
  savedPath = $state<string>();
  #timeline: Timeline<Work>;
  #saved: Work;

  constructor(
    readonly channel: ChannelInfo,
    work: Work,
  ) {
    this.#timeline = $state.raw(startTimeline(work));
    this.#saved = $state.raw(work);
  }

  /** What a session or an export is made from. */
  abstract snapshot(): Requests['exportResults'];
  abstract get hasResult(): boolean;
  abstract fit(start: 'afresh' | 'current'): Promise<void>;

  get work(): Work {
    return this.#timeline.present;
  }

  get edited(): boolean {
    return this.work !== this.#saved;
  }

  get canUndo(): boolean {
    return this.#timeline.past.length > 0;
  }

  get canRedo(): boolean {
    return this.#timeline.future.length > 0;
  }

  edit(work: Work, gesture?: string): void {
    this.#timeline = record(this.#timeline, work, gesture);
  }

  endGesture(): void {
    this.#timeline = { ...this.#timeline, gesture: undefined };
  }

  undo(): void {
    this.#timeline = undo(this.#timeline);
  }

  redo(): void {
    this.#timeline = redo(this.#timeline);
  }

  markSaved(work: Work): void {
    this.#saved = work;
  }
}
