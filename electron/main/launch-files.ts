import { mkdtempSync, rmdirSync } from 'node:fs';
import { join } from 'node:path';
import { app, type BrowserWindow } from 'electron';
import { z } from 'zod';
import { filesInArguments } from './file-arguments.ts';
import { send } from './gateway.ts';

const handedOver = z.object({ files: z.array(z.string()) }).catch({ files: [] });

function canWriteProfile(): boolean {
  try {
    rmdirSync(mkdtempSync(join(app.getPath('userData'), 'probe-')));
    return true;
  } catch {
    return false;
  }
}

/** Files that the system asks Ledge to open. They wait here while no page listens. */
export class LaunchFiles {
  private readonly waiting = filesInArguments(
    process.argv,
    process.cwd(),
    Boolean(process.defaultApp),
  );
  private listener?: BrowserWindow;

  constructor() {
    // macOS names files by this event instead of the command line.
    app.on('open-file', (event, path) => {
      event.preventDefault();
      this.open([path]);
    });
    app.on('second-instance', (_event, _argv, _cwd, data) =>
      this.open(handedOver.parse(data).files),
    );
  }

  /** True when Ledge is running already, and has been given the files. */
  handOver(): boolean {
    // Chromium reorders the arguments that it passes on, so the paths travel as data.
    const isFirst = app.requestSingleInstanceLock({ files: this.waiting });
    // The lock also fails on a full or read-only disk, where Ledge must still start.
    return !isFirst && canWriteProfile();
  }

  /** Returns those that have waited. Later ones are sent to the window. */
  deliverTo(window: BrowserWindow): string[] {
    this.listener = window;
    return this.waiting.splice(0);
  }

  hold(): void {
    this.listener = undefined;
  }

  private open(paths: string[]): void {
    const window = this.listener;
    if (!window || window.isDestroyed()) return void this.waiting.push(...paths);
    if (window.isMinimized()) window.restore();
    window.focus();
    if (paths.length > 0) send(window, 'openFiles', paths);
  }
}
