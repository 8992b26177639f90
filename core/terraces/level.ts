import { approachOf, checkInput } from './check-input.ts';
import { levelHandsFree } from './hands-free/level.ts';
import { SegmentMemo } from './hands-free/memo.ts';
import { levelMixture } from './mixture.ts';
import { reportUnknown, unknownIn } from './option-names.ts';
import type { SolverControl } from './solver/band.ts';
import type { Control, LevelInput, LevelResult } from './types.ts';

/** Fits the background and the terraces of a scan. Bad input throws an `InputError`. */
export function level(input: LevelInput, control: Control = {}): LevelResult {
  return createLeveller()(input, control);
}

/** A `level` with the same results, which is quicker when the same scan comes again. */
export function createLeveller(): (input: LevelInput, control?: SolverControl) => LevelResult {
  const memo = new SegmentMemo();
  return (input, control = {}) => {
    checkInput(input);
    const result =
      approachOf(input) === 'mixture'
        ? levelMixture(input, control)
        : levelHandsFree(input, control, memo);
    reportUnknown(result.report, unknownIn(input));
    return result;
  };
}
