import { checkInput } from './check-input.ts';
import { levelMixture } from './mixture.ts';
import type { Control, LevelInput, LevelResult } from './types.ts';

/** Fits the background and the terraces of a scan. Bad input throws an `InputError`. */
export function level(input: LevelInput, control: Control = {}): LevelResult {
  checkInput(input);
  return levelMixture(input, control);
}
