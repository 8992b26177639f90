import { mixtureSettings } from '../../core/session/mixture-settings.ts';
import type { Approach, LevelReport, LevelSettings } from '../../core/terraces/types.ts';
import type { ChannelInfo, FitSummary, TerraceInputs } from '../../electron/ipc/types.ts';
import type { Measures } from './measure/measures.ts';

/** All that undo brings back. */
export interface Work {
  inputs: TerraceInputs;
  fit?: FitSummary;
  /** What `fit` was made from, when that is known. */
  fitted?: TerraceInputs;
  measures: Measures;
  /** The channel, once its calibration, frame or steps are changed. */
  channel?: ChannelInfo;
  /** Whether the steps take the place of the terrace fit. */
  skipFit?: boolean;
  /** Whether the steps have yet to be run with this mask. */
  stepsDue?: boolean;
  /** Whether a change of the steps has left it to be fitted. */
  fitDue?: boolean;
}

/** Hands-free leaves open all that the file does not say. The mixture's model is spelt out. */
export function initialInputs(
  channel: ChannelInfo,
  saved?: TerraceInputs,
  fit?: FitSummary,
): TerraceInputs {
  if (!saved)
    return { regions: [], settings: defined({ approach: 'hands-free', scan: channel.scan }) };
  const approach =
    saved.settings.approach ??
    fit?.report.approach ??
    (saved.labels || saved.settings.initial ? 'mixture' : 'hands-free');
  const model = approach === 'mixture' ? mixtureModel(channel, fit?.report) : {};
  return { ...saved, settings: { ...model, ...defined(saved.settings), approach } };
}

const mixtureModel = (channel: ChannelInfo, report?: LevelReport): LevelSettings => ({
  distribution: report?.distribution ?? 'cauchy',
  degree: report?.background.degree ?? 2,
  decay: report?.background.decay ?? [],
  scan: report?.background.scan ?? channel.scan ?? 'lbx',
  rows: report?.background.rows === 'offset' ? 'offset' : 'none',
});

/** Takes out what the other approach would refuse. Hands-free gets its choice of model back. */
export function withApproach(
  inputs: TerraceInputs,
  approach: Approach,
  channel: ChannelInfo,
): TerraceInputs {
  const without = (keys: string[]): LevelSettings =>
    Object.fromEntries(Object.entries(inputs.settings).filter(([key]) => !keys.includes(key)));
  const model = mixtureModel(channel);
  if (approach === 'mixture') {
    return {
      ...inputs,
      settings: { ...model, ...mixtureSettings(inputs.settings), approach },
    };
  }
  const settings = patched(without([...Object.keys(model), 'initial']), {
    approach,
    scan: channel.scan,
  });
  return patched(inputs, { settings, labels: undefined });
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
