import { availableParallelism } from 'node:os';
import type { FileReport } from '../../core/jobs/levelling/level-extras.ts';
import type { FileOutcome } from '../../core/jobs/levelling/level-summary.ts';
import type { BatchReport, Recipe, ScanUpdate, Thumbnail } from '../ipc/batch.ts';
import type { FittedBackground } from '../worker/batch.ts';
import { ScanQueue } from './scan-queue.ts';
import { startWorker } from './workers.ts';

/** Each holds a whole scan in memory. */
const MOST_WORKERS = 8;
/** Updates are sent together this often, so that the page redraws at most ten times a second. */
const UPDATE_MS = 100;
/** The fits wait for this many quick pictures, about a screenful, so as not to take their cores. */
const FIRST_GLANCES = 24;

const CANCELLED = { error: 'cancelled before it was levelled', cancelled: true } as const;

function shownPart(report: FileReport): BatchReport {
  const { unitStep, unit, stop, verdict, warnings, diagnostics, terraces } = report;
  return { unitStep, unit, stop, verdict, warnings, diagnostics, terraces: terraces.length };
}

/** The files of the folder view. A quick pass shows them all, and the fits follow. */
export class OpenBatch {
  /** Of the last levelling. */
  outcomes: FileOutcome[] = [];
  /** The files on screen. */
  wanted: number[] = [];
  /** Of the fitted files, from which a preview is levelled without another fit. */
  private readonly backgrounds = new Map<number, FittedBackground>();
  private readonly reader = startWorker();
  private readonly firstGlances: Promise<void>;
  private unsent: ScanUpdate[] = [];
  private closed = false;

  constructor(
    private readonly files: string[],
    private readonly send: (updates: ScanUpdate[]) => void,
  ) {
    this.firstGlances = new Promise((resolve) => void this.glanceAtAll(resolve).then(resolve));
  }

  /** Returns how many files were levelled. */
  async level(recipe: Recipe | undefined, signal: AbortSignal): Promise<number> {
    const lanes = Math.min(availableParallelism(), MOST_WORKERS);
    const pool = startWorker(lanes);
    // Ends the fits at once, since one that is cut short gives numbers that mean nothing.
    const aborted = new Promise((resolve) => signal.addEventListener('abort', resolve));
    void aborted.then(() => pool.close());
    await Promise.race([this.firstGlances, aborted]);
    const outcomes: FileOutcome[] = [];
    await this.queue().drain(lanes, async (index) => {
      const file = this.files[index];
      try {
        const { report, background, ...seen } = await pool.run('levelInBatch', {
          path: file,
          recipe,
        });
        outcomes[index] = { file, ...report };
        this.backgrounds.set(index, background);
        this.post({ index, ...seen, result: { report: shownPart(report) } });
      } catch (error) {
        const result = signal.aborted ? CANCELLED : { error: (error as Error).message };
        outcomes[index] = { file, error: result.error };
        this.post({ index, result });
      }
    });
    this.flush();
    await pool.close();
    this.outcomes = outcomes;
    return outcomes.filter((outcome) => !('error' in outcome)).length;
  }

  preview(index: number): Promise<Thumbnail> {
    const [path, background] = [this.files[index], this.backgrounds.get(index)];
    return this.reader.run('previewScan', { path, background });
  }

  close(): void {
    this.closed = true;
    void this.reader.close();
  }

  private queue(): ScanQueue {
    return new ScanQueue(this.files.length, () => this.wanted);
  }

  private glanceAtAll(onFirstGlances: () => void): Promise<void> {
    const isNeeded = (index: number): boolean => !this.closed && !this.backgrounds.has(index);
    let done = 0;
    return this.queue().drain(1, async (index) => {
      if (!isNeeded(index)) return;
      const seen = await this.reader
        .run('glanceAtScan', { path: this.files[index] })
        .catch((error: Error) => ({ unreadable: error.message }));
      if (isNeeded(index)) this.post({ index, ...seen });
      if (++done === FIRST_GLANCES) onFirstGlances();
    });
  }

  private post(update: ScanUpdate): void {
    if (this.unsent.push(update) === 1) setTimeout(() => this.flush(), UPDATE_MS);
  }

  private flush(): void {
    if (this.unsent.length > 0 && !this.closed) this.send(this.unsent);
    this.unsent = [];
  }
}
