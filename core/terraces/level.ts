import { approachOf, checkInput } from './check-input.ts';
import { levelHandsFree } from './hands-free/level.ts';
import { levelMixture } from './mixture.ts';
import type { Control, LevelInput, LevelResult } from './types.ts';

/** Fits the background and the terraces of a scan. Bad input throws an `InputError`. */
export function level(input: LevelInput, control: Control = {}): LevelResult {
  checkInput(input);
  return (approachOf(input) === 'mixture' ? levelMixture : levelHandsFree)(input, control);
}
