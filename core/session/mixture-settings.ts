import type { HandsFreeOptions, LevelSettings } from '../terraces/types.ts';
import { handsFreeOptionsSchema } from './schema.ts';

const HANDS_FREE_ONLY = Object.keys(handsFreeOptionsSchema.shape) as (keyof HandsFreeOptions)[];

/** A copy without the settings that the plain mixture would refuse. */
export function mixtureSettings(settings: LevelSettings): LevelSettings {
  const kept = { ...settings };
  for (const key of HANDS_FREE_ONLY) delete kept[key];
  if (kept.rows === 'tilt') delete kept.rows;
  return kept;
}
