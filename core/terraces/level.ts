import { approachOf, checkInput } from './check-input.ts';
import { levelHandsFree } from './hands-free/level.ts';
import { SegmentMemo } from './hands-free/memo.ts';
import { levelMixture } from './mixture.ts';
import type { CrewControl } from './solver/band.ts';
import type { Control, LevelInput, LevelResult } from './types.ts';

/** Fits the background and the terraces of a scan. Bad input throws an `InputError`. */
export function level(input: LevelInput, control: Control = {}): LevelResult {
  return createLeveller()(input, control);
}

/** A `level` with the same results, which is quicker when the same scan comes again. */
export function createLeveller(): (input: LevelInput, control?: CrewControl) => LevelResult {
  const memo = new SegmentMemo();
  return (input, control = {}) => {
    checkInput(input);
    return approachOf(input) === 'mixture'
      ? levelMixture(input, control)
      : levelHandsFree(input, control, memo);
  };
}
