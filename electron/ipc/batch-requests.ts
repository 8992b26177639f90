import { z } from 'zod';
import { levelSettingsSchema } from '../../core/session/schema.ts';
import type { BatchResult } from './batch.ts';
import { nothing, texts } from './shapes.ts';

export const BATCH_REQUESTS = {
  chooseFolder: nothing,
  filesInFolder: z.object({ path: z.string().min(1) }),
  levelBatch: z.object({
    files: texts,
    recipe: z.object({ settings: levelSettingsSchema, unit: z.string() }).optional(),
  }),
  exportSummary: z.object({ folder: z.string() }),
};

export interface BatchReplies {
  chooseFolder: string[];
  /** Null for a path that is no folder. */
  filesInFolder: string[] | null;
  levelBatch: BatchResult[];
  /** Of the last batch. */
  exportSummary: string | null;
}

export interface BatchEvents {
  batchResult: { index: number; result: BatchResult };
}
