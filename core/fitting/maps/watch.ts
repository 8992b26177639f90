import { InputError } from '../../data/errors.ts';
import type { MapControl, MapProgress, ParameterMaps } from './types.ts';

export interface MapFitControl {
  onProgress?: (progress: MapProgress) => void;
  isCancelled?: () => boolean;
  /** Given a copy of the maps every `backupEvery` pixel fits, and when the run ends. */
  onBackup?: (maps: ParameterMaps) => void | Promise<void>;
  backupEvery?: number;
}

/** Pixel fits. A backup copies all the maps, so it must be rare beside the fits. */
const DEFAULT_BACKUP_EVERY = 1000;

/** A run in this thread pauses this often, so that timers and signals can stop it. */
const PAUSE_EVERY_MS = 50;

/** Does a run in this thread, with progress and backups. */
export async function watch<Report>(
  maps: ParameterMaps,
  { onProgress, isCancelled, onBackup, backupEvery = DEFAULT_BACKUP_EVERY }: MapFitControl,
  run: (control: MapControl) => Promise<Report>,
): Promise<Report> {
  if (!(backupEvery >= 1))
    throw new InputError(`backupEvery must be at least 1, not ${backupEvery}`);
  let unsaved = 0;
  let pausedAt = performance.now();
  const backUp = async (): Promise<void> => {
    unsaved = 0;
    await onBackup?.(structuredClone(maps));
  };
  const report = await run({
    isCancelled,
    onProgress: async (progress) => {
      onProgress?.(progress);
      unsaved += progress.pixels.length;
      if (unsaved >= backupEvery) await backUp();
      if (performance.now() - pausedAt < PAUSE_EVERY_MS) return;
      await new Promise((resolve) => setTimeout(resolve));
      pausedAt = performance.now();
    },
  });
  if (unsaved > 0) await backUp();
  return report;
}
