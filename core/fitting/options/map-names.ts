import type { OptionNames } from '../../data/unknown-options.ts';
import { fitWarning, raised, type FitDiagnostic } from '../diagnostics.ts';
import type { Assignment } from '../maps/edits.ts';
import type { ModelDataOptions } from '../maps/model-data.ts';
import type { MultifitOptions } from '../maps/multifit.ts';
import type { SamfireOptions, Strategy } from '../maps/planner.ts';
import type { Goodness, MapFitOptions } from '../maps/types.ts';
import type { MapFitControl } from '../maps/watch.ts';
import { ignoredOptions, keysOf } from './ignored.ts';
import { CONTROL_NAMES, FIT_NAMES } from './names.ts';

type WithFit<Options> = Options & { fit?: MapFitOptions };

/** HyperSpy takes the fit options beside a map's own. Here they go inside `fit`. */
const INSIDE_FIT = Object.fromEntries([
  ...FIT_NAMES.known.map((name) => [name, `fit.${name}`] as const),
  ...Object.entries(FIT_NAMES.foreign).map(([key, name]) => [key, `fit.${name}`] as const),
]);

const MULTIFIT_NAMES: OptionNames = {
  known: keysOf<WithFit<MultifitOptions>>({
    path: true,
    fetchOnlyFixed: true,
    mask: true,
    resume: true,
    fit: true,
  }),
  foreign: { ...INSIDE_FIT, iterpath: 'path' },
};

const SAMFIRE_NAMES: OptionNames = {
  known: keysOf<WithFit<Omit<SamfireOptions, 'resume'>>>({
    strategies: true,
    goodness: true,
    seeds: true,
    seed: true,
    mask: true,
    fit: true,
  }),
  foreign: { ...INSIDE_FIT, random_state: 'seed', goodness_test: 'goodness' },
};

const GOODNESS_NAMES: OptionNames = { known: keysOf<Goodness>({ test: true, tolerance: true }) };

const STRATEGY_NAMES: OptionNames = {
  known: keysOf<Extract<Strategy, { kind: 'local' }>>({ kind: true, radius: true }),
  foreign: { radii: 'radius' },
};

const MAP_CONTROL_NAMES: OptionNames = {
  known: keysOf<MapFitControl>({
    onProgress: true,
    isCancelled: true,
    onBackup: true,
    backupEvery: true,
  }),
  foreign: { ...CONTROL_NAMES.foreign, save_every: 'backupEvery' },
};

export const ASSIGNMENT_NAMES: OptionNames = {
  known: keysOf<Assignment>({ components: true, names: true, mask: true }),
  foreign: { component_list: 'components' },
};

export const MODEL_DATA_NAMES: OptionNames = {
  known: keysOf<ModelDataOptions>({ components: true, extrapolate: true }),
  foreign: { component_list: 'components', out_of_range_to_nan: 'extrapolate' },
};

function ignoredInControl(control: MapFitControl): FitDiagnostic[] {
  return raised([
    ...ignoredOptions(control, MAP_CONTROL_NAMES),
    control.backupEvery !== undefined &&
      !control.onBackup &&
      fitWarning('unused-option', 'The option "backupEvery" has no effect without "onBackup".', {
        option: 'backupEvery',
      }),
  ]);
}

function ignoredInStrategy(strategy: Strategy, index: number): FitDiagnostic[] {
  const prefix = `strategies.${index}.`;
  return raised([
    ...ignoredOptions(strategy, STRATEGY_NAMES, prefix),
    strategy.kind !== 'local' &&
      'radius' in strategy &&
      fitWarning('unused-option', `The option "${prefix}radius" is for a local strategy only.`, {
        option: `${prefix}radius`,
      }),
  ]);
}

export function ignoredInMultifit(
  options: WithFit<MultifitOptions>,
  control: MapFitControl,
): FitDiagnostic[] {
  return [
    ...ignoredOptions(options, MULTIFIT_NAMES),
    ...ignoredOptions(options.fit, FIT_NAMES, 'fit.'),
    ...ignoredInControl(control),
  ];
}

export function ignoredInSamfire(
  settings: WithFit<SamfireOptions>,
  control: MapFitControl,
): FitDiagnostic[] {
  return [
    ...ignoredOptions(settings, SAMFIRE_NAMES),
    ...ignoredOptions(settings.fit, FIT_NAMES, 'fit.'),
    ...ignoredOptions(settings.goodness, GOODNESS_NAMES, 'goodness.'),
    ...(settings.strategies ?? []).flatMap(ignoredInStrategy),
    ...ignoredInControl(control),
  ];
}
