import type { Dataset, Raster } from '../data/dataset.ts';
import { InputError } from '../data/errors.ts';
import type { Region } from '../data/regions.ts';
import type { LevelResult, LevelSettings } from '../terraces/types.ts';

export type JsonValue =
  string | number | boolean | null | JsonValue[] | { [key: string]: JsonValue };

/** Belongs to the window, which validates it and fills in defaults. */
export type ViewState = Record<string, JsonValue>;

export interface SessionSource {
  name: string;
  path?: string;
  format: string;
  channel: number;
  frame: number;
}

export interface TerraceWork {
  settings: LevelSettings;
  /** First guess: 0 unassigned, 1…K a terrace. */
  labels?: Raster;
  /** A mask from a file, which `regions` narrow further. */
  roi?: Raster;
  regions: Region[];
  result?: LevelResult;
  /** The mask that `result` was fitted with. */
  fittedRoi?: Raster;
}

export interface Session {
  source: SessionSource;
  dataset: Dataset;
  /** The product of all z calibrations applied: `dataset` is the source's values times this. */
  zFactor?: number;
  terraces?: TerraceWork;
  view: ViewState;
}

/** The data of a large session are not where it left them, or are no longer the same. */
export class MissingSourceError extends InputError {
  override name = 'MissingSourceError';
}
