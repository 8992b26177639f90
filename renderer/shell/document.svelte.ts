import type { Requests } from '../../electron/ipc/requests.ts';
import type {
  Calibration,
  ChannelInfo,
  OpenedFile,
  ReportFormat,
} from '../../electron/ipc/types.ts';
import { DEPTH, record, redo, startTimeline, undo, type Timeline } from './undo.ts';

export interface ChannelWork {
  /** Takes the place of the channel as opened, once its calibration, frame or steps are changed. */
  channel?: ChannelInfo;
}

export const WORKSPACES = { terraces: 'Levelling', composition: 'Composition', fitting: 'Fitting' };
export type Workspace = keyof typeof WORKSPACES;

/** One channel and the work done on it. Each workspace extends this with its own `Work`. */
export abstract class ChannelDocument<Work extends ChannelWork = ChannelWork> {
  /** The session file that Save writes, once there is one. */
  savedPath = $state<string>();
  closed = false;
  abstract readonly workspace: Workspace;
  /** The same channel in the other workspace, once it has been there. */
  sibling = $state.raw<ChannelDocument>();
  #timeline: Timeline<Work>;
  /** Undefined for restored work, which no file holds. */
  #saved: Work | undefined;

  constructor(
    private readonly opened: ChannelInfo,
    work: Work,
  ) {
    this.#timeline = $state.raw(startTimeline(work));
    this.#saved = $state.raw(work);
  }

  /** What a session or an export is made from. */
  abstract snapshot(): Requests['exportResults'];
  abstract get hasResult(): boolean;
  /** Returns where they went, or null when the user backed out. */
  abstract exportResults(): Promise<string | null>;
  abstract calibrate(calibration: Calibration): Promise<void>;

  fit?(start: 'afresh' | 'current'): Promise<void>;
  exportReport?(file: OpenedFile, format: ReportFormat): Promise<string | null>;
  showFrame?(frame: number): Promise<void>;

  /** Begins whatever runs by itself. Only the first call does anything. */
  begin?(): void;
  /** Removes what the workspace itself has kept of work that the user has given up. */
  discard?(): Promise<void>;

  get channel(): ChannelInfo {
    return this.work.channel ?? this.opened;
  }

  get frame(): number {
    return this.channel.frame;
  }

  protected get undoDepth(): number {
    return DEPTH;
  }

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
    this.#timeline = record(this.#timeline, work, gesture, this.undoDepth);
  }

  /** Takes what was worked out unasked. On an untouched document that is no edit. */
  adopt(work: Work): void {
    if (this.canUndo || this.canRedo) return this.edit(work);
    if (!this.edited) this.#saved = work;
    this.#timeline = startTimeline(work);
  }

  /** All that undo and redo can bring back, from the oldest, with the present among it. */
  get states(): Work[] {
    const { past, present, future } = this.#timeline;
    return [...past, present, ...future];
  }

  /** Completes states with what was worked out for them later. It is no step to undo. */
  revise(change: (work: Work) => Work): void {
    const { past, present, future, gesture } = this.#timeline;
    const revised = (work: Work): Work => {
      const next = change(work);
      // The work as it was opened is still nothing to save.
      if (work === this.#saved && !this.savedPath) this.#saved = next;
      return next;
    };
    this.#timeline = {
      past: past.map(revised),
      present: revised(present),
      future: future.map(revised),
      gesture,
    };
  }

  forgetOldest(count: number): void {
    this.#timeline = { ...this.#timeline, past: this.#timeline.past.slice(count) };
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

  markRestored(): void {
    this.#saved = undefined;
  }

  markSaved(work: Work): void {
    this.#saved = work;
  }
}
