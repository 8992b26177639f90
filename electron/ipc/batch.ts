import type { Dataset } from '../../core/data/dataset.ts';
import type { Surface } from '../../core/terraces/surface/measure-surface.ts';
import type { LevelReport, LevelSettings } from '../../core/terraces/types.ts';
import type { ChannelInfo, Picture } from './types.ts';

/** Settings that suit any scan, and the unit of those that are heights. */
export interface Recipe {
  settings: LevelSettings;
  unit: string;
}

export interface BatchThumbnail {
  picture: Picture;
  image: Pick<ChannelInfo, 'width' | 'height' | 'pixelSize'>;
}

export type BatchResult =
  | { report: LevelReport & { unit: string; surface: Surface }; thumbnail: BatchThumbnail }
  | { error: string; cancelled?: true };

/** Leaves out what belongs to one scan: its pixels, its start values and its file's scan order. */
export function recipeOf(
  own: LevelSettings,
  { unit, scan }: Pick<Dataset, 'unit' | 'scan'>,
): Recipe {
  const { seeds, merge, drop, initial, ...settings } = own;
  if (settings.scan === scan) delete settings.scan;
  if (settings.decay) settings.decay = settings.decay.map(({ kind, tau }) => ({ kind, tau }));
  return { settings, unit };
}

/** Scans in one folder run both up and down, so a file's own scan order wins. */
export const settingsFor = (
  { settings }: Recipe,
  { scan }: Pick<Dataset, 'scan'>,
): LevelSettings => (scan ? { ...settings, scan } : settings);
