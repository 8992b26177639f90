import { unknownOptions, warnOnConsole, type OptionNames } from '../../data/unknown-options.ts';
import type { FitDiagnostic } from '../diagnostics.ts';

/** The keys of an options type. The compiler refuses a list that lacks one, or has one too many. */
export function keysOf<Options>(keys: Record<keyof Options, true>): string[] {
  return Object.keys(keys);
}

/** HyperSpy's options that have no counterpart, for which the nearest spelling is no help. */
const HINTS = new Map([
  ['bounded', "A parameter's min and max always apply."],
  ['ext_bounding', "A parameter's min and max always apply."],
  ['bounds', 'Give each parameter its min and max.'],
  ['variance', 'The variance belongs to the signal, or to the MapModel.'],
  ['weights', 'Give the signal, or the MapModel, a variance.'],
  ['show_progressbar', 'The second argument takes onProgress.'],
  ['autosave', 'The second argument takes onBackup.'],
  ['autosave_every', 'The second argument takes backupEvery.'],
]);

/** A warning for each key that is not among the names. `prefix` leads to a nested object. */
export function ignoredOptions(
  options: object | undefined,
  names: OptionNames,
  prefix = '',
): FitDiagnostic[] {
  return unknownOptions(options, names, prefix).map((found) => {
    const hint = HINTS.get(found.option?.slice(prefix.length) ?? '');
    return hint ? { ...found, message: `${found.message} ${hint}` } : found;
  });
}

export function warnOfIgnored(options: object | undefined, names: OptionNames): void {
  warnOnConsole(ignoredOptions(options, names));
}
