import type { Dataset, Raster } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { named } from '../../data/settings.ts';
import { parseLength } from '../../data/units.ts';
import { mixtureSettings } from '../../session/mixture-settings.ts';
import type { TerraceWork } from '../../session/session.ts';
import { approachOf } from '../../terraces/check-input.ts';
import type {
  Approach,
  DecayKind,
  LevelSettings,
  TerraceParameters,
} from '../../terraces/types.ts';

/** Settings as typed. Lengths stay text until the file's unit is known. */
export interface LevelChoices extends Omit<
  LevelSettings,
  'threshold' | 'stepNear' | 'decay' | 'prior'
> {
  threshold?: string;
  stepNear?: string;
  decay?: { kind: DecayKind; tau: number; coef?: string }[];
  unitStep?: string;
  kappa?: number | number[];
}

export interface Plan {
  work: TerraceWork;
  /** The saved fit, when it is to be carried on. */
  start?: TerraceParameters;
}

const GUESS_CHOICES = ['terraces', 'threshold', 'seeds', 'minSize'] as const;

/**
 * Lays the choices and maps over the saved work, and adds no defaults. Only the plain mixture goes
 * on from a saved fit, and a new first guess starts it afresh.
 */
export function planLevel(
  dataset: Dataset,
  saved: TerraceWork = { settings: {}, regions: [] },
  choices: LevelChoices,
  maps: { labels?: Raster; roi?: Raster },
): Plan {
  const fitted = saved.result?.report;
  const mixture =
    (choices.approach ?? (maps.labels ? 'mixture' : savedApproach(saved))) === 'mixture';
  const regrow = GUESS_CHOICES.some((key) => choices[key] !== undefined);
  const newGuess = regrow || maps.labels !== undefined;
  const goOn = mixture && !newGuess && fitted?.approach === 'mixture';
  const start = goOn ? saved.result?.parameters : undefined;

  const kept = withoutUndefined(mixture ? mixtureSettings(saved.settings) : saved.settings);
  // Start values belong to the terraces of one guess.
  if (newGuess || !mixture) delete kept.initial;
  // A saved fit that differs from the file's scan order was left to find its own.
  const overruled = !mixture && fitted && fitted.background.scan !== dataset.scan;
  const settings: LevelSettings = {
    ...withoutUndefined({ scan: overruled ? undefined : (start?.background.scan ?? dataset.scan) }),
    ...kept,
    ...resolveChoices(choices, dataset.unit, saved.settings),
    ...(mixture && { approach: 'mixture' }),
  };
  if (maps.labels) for (const key of GUESS_CHOICES) delete settings[key];
  const labels = regrow || !mixture ? undefined : (maps.labels ?? saved.labels);
  const area = maps.roi
    ? { roi: maps.roi, regions: [] }
    : { roi: saved.roi, regions: saved.regions };
  return { work: { settings, labels, ...area }, start };
}

function savedApproach(saved: TerraceWork): Approach {
  const pinned = saved.settings.approach !== undefined;
  return !pinned && saved.result?.report.approach === 'mixture' ? 'mixture' : approachOf(saved);
}

function resolveChoices(choices: LevelChoices, unit: string, saved: LevelSettings): LevelSettings {
  const { threshold, stepNear, decay, unitStep, kappa, ...plain } = choices;
  const length = (text?: string): number | undefined =>
    text === undefined ? undefined : parseLength(text, unit);
  const settings: LevelSettings = {
    ...plain,
    threshold: length(threshold),
    stepNear: length(stepNear),
    decay: decay?.map((term) => ({ ...term, coef: length(term.coef) })),
  };
  if (unitStep !== undefined || kappa !== undefined) {
    const step = length(unitStep) ?? saved.prior?.unitStep;
    const strength = kappa ?? saved.prior?.kappa;
    if (step === undefined || strength === undefined) {
      throw new InputError(`the prior needs both ${named('unitStep')} and ${named('kappa')}`);
    }
    settings.prior = { unitStep: step, kappa: strength };
  }
  return withoutUndefined(settings);
}

function withoutUndefined<T extends object>(values: T): Partial<T> {
  const entries = Object.entries(values).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries) as Partial<T>;
}
