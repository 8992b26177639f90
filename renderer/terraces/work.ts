import type { LevelSettings } from '../../core/terraces/types.ts';
import type { ChannelInfo, FitSummary, TerraceInputs } from '../../electron/ipc/types.ts';

/** All that undo brings back. */
export interface Work {
  inputs: TerraceInputs;
  fit?: FitSummary;
  /** What `fit` was made from, when that is known. */
  fitted?: TerraceInputs;
}

/** The model is always spelt out, so that the controls show what a fit will use. */
export function initialInputs(
  channel: ChannelInfo,
  saved?: TerraceInputs,
  fit?: FitSummary,
): TerraceInputs {
  const background = fit?.report.background;
  const model: LevelSettings = {
    distribution: fit?.report.distribution ?? 'cauchy',
    degree: background?.degree ?? 2,
    decay: background?.decay ?? [],
    scan: background?.scan ?? channel.scan ?? 'lbx',
    rows: background?.rows ?? 'none',
  };
  return { regions: [], ...saved, settings: patched(model, defined(saved?.settings ?? {})) };
}

const defined = <Options extends object>(options: Options): Options =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as Options;

/** Applies a change, in which `undefined` takes an option out. */
export const patched = <Options extends object>(
  options: Options,
  change: Partial<Options>,
): Options => defined({ ...options, ...change });

const sortKeys = (_key: string, value: unknown): unknown =>
  value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => a.localeCompare(b)))
    : value;

const same = (a: unknown, b: unknown): boolean =>
  JSON.stringify(a, sortKeys) === JSON.stringify(b, sortKeys);

export const isOutdated = ({ inputs, fit, fitted }: Work): boolean =>
  fit !== undefined && !same(inputs, fitted);

/** A creep term that the user has left alone goes on from its fitted value, not its start value. */
export function refitInputs({ inputs, fit, fitted }: Work): TerraceInputs {
  const decay = inputs.settings.decay?.map((term, index) =>
    same(term, fitted?.settings.decay?.[index]) ? (fit?.decay[index] ?? term) : term,
  );
  return { ...inputs, settings: patched(inputs.settings, { decay }) };
}

/** Only what the first guess depends on, so that other edits don't recompute it. */
export function guessInputs(inputs: TerraceInputs): TerraceInputs {
  const { initial, terraces = initial?.loc?.length, threshold, seeds, minSize } = inputs.settings;
  return { ...inputs, settings: { terraces, threshold, seeds, minSize } };
}
