// The library's own callers pass wider objects to these, so only its users' options are checked.
import type { Raster } from '../data/dataset.ts';
import { unknownOptions, warnOnConsole } from '../data/unknown-options.ts';
import { minimizeAdam as minimize, type AdamOptions } from '../numerics/adam.ts';
import type { Differentiable, Minimum } from '../numerics/minimizer.ts';
import { guessTerraces as guess } from './guess.ts';
import { ADAM_OPTIONS, GUESS_OPTIONS } from './option-names.ts';
import type { Guess, GuessOptions } from './types.ts';

/** A first guess for the plain mixture, from regions grown by a threshold. */
export function guessTerraces(image: Raster, options?: GuessOptions, roi?: Raster): Guess {
  warnOnConsole(unknownOptions(options, GUESS_OPTIONS));
  return guess(image, options, roi);
}

/** Adam (Kingma and Ba, arXiv:1412.6980). Returns the best point it met. */
export function minimizeAdam(
  objective: Differentiable,
  start: ArrayLike<number>,
  options?: AdamOptions,
): Minimum {
  warnOnConsole(unknownOptions(options, ADAM_OPTIONS));
  return minimize(objective, start, options);
}
