import { z } from 'zod';
import type { Scanning } from '../../core/data/scanning.ts';
import { levelSettingsSchema } from '../../core/session/schema.ts';
import type { ScanUpdate, Thumbnail } from './batch.ts';
import { channel, id, nothing, texts } from './shapes.ts';

export const BATCH_REQUESTS = {
  scanning: channel,
  chooseFolder: nothing,
  filesInFolder: z.object({ path: z.string().min(1) }),
  openBatch: z.object({ batch: id, files: texts }),
  closeBatch: nothing,
  levelBatch: z.object({
    recipe: z.object({ settings: levelSettingsSchema, unit: z.string() }).optional(),
  }),
  hurryScans: z.object({ indices: z.array(id) }),
  previewScan: z.object({ index: id }),
  exportSummary: z.object({ folder: z.string() }),
};

export interface BatchReplies {
  scanning: Scanning | undefined;
  chooseFolder: string[];
  /** Null for a path that is no folder. */
  filesInFolder: string[] | null;
  /** Takes the place of the open batch, and starts the quick pass over its files. */
  openBatch: void;
  closeBatch: void;
  /** How many files were levelled. The results themselves come as updates. */
  levelBatch: number;
  /** Both passes take these files next: they are the ones on screen. */
  hurryScans: void;
  /** A large picture, levelled as far as the file has come. */
  previewScan: Thumbnail;
  exportSummary: string | null;
}

export interface BatchEvents {
  batchUpdate: { batch: number; updates: ScanUpdate[] };
}
