import type { Dataset } from '../../core/data/dataset.ts';
import type { StepReport } from '../../core/results/folder-mean.ts';
import type { LevelReport, LevelSettings } from '../../core/terraces/types.ts';
import type { ChannelInfo } from './types.ts';

/** Settings that suit any scan, and the unit of those that are heights. */
export interface Recipe {
  settings: LevelSettings;
  unit: string;
}

/** A picture in a byte a pixel, so that thousands fit in memory. */
export interface Thumbnail {
  width: number;
  height: number;
  /** 0 for no value, and 1 to `LAST_SHADE` from the bottom of the colours to their top. */
  shades: Uint8Array;
  /** The height between those two, in the scan's unit. */
  span: number;
}

export const LAST_SHADE = 255;

/** What is known of a scan as soon as it is read. */
export type ScanFacts = Pick<ChannelInfo, 'name' | 'unit' | 'width' | 'height' | 'pixelSize'> &
  Pick<Dataset, 'scanning'>;

/** The part of a report that a folder shows. */
export type BatchReport = StepReport & Pick<LevelReport, 'diagnostics'> & { terraces: number };

export type BatchResult = { report: BatchReport } | { error: string; cancelled?: true };

/** What has been learnt of one file since the last update. */
export interface ScanUpdate {
  index: number;
  facts?: ScanFacts;
  thumbnail?: Thumbnail;
  /** Why the quick pass could not show it. */
  unreadable?: string;
  result?: BatchResult;
}

/** Leaves out what belongs to one scan: its pixels, its start values and its file's scan order. */
export function recipeOf(
  own: LevelSettings,
  { unit, scan }: Pick<Dataset, 'unit' | 'scan'>,
): Recipe {
  const { seeds, split, merge, drop, initial, ...settings } = own;
  if (settings.scan === scan) delete settings.scan;
  if (settings.decay) settings.decay = settings.decay.map(({ kind, tau }) => ({ kind, tau }));
  return { settings, unit };
}

/** Scans in one folder run both up and down, so a file's own scan order wins. */
export const settingsFor = (
  { settings }: Recipe,
  { scan }: Pick<Dataset, 'scan'>,
): LevelSettings => (scan ? { ...settings, scan } : settings);
