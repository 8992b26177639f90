import type { Dataset, Raster } from '../data/dataset.ts';
import { InputError } from '../data/errors.ts';
import { parseLength } from '../data/units.ts';
import type { TerraceWork } from '../session/session.ts';
import type { DecayKind, LevelSettings, TerraceParameters } from '../terraces/types.ts';

/** Settings as typed. Lengths stay text until the file's unit is known. */
export interface LevelChoices extends Omit<LevelSettings, 'threshold' | 'decay' | 'prior'> {
  threshold?: string;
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

/** Lays the choices and maps over the saved work. A new first guess starts the fit afresh. */
export function planLevel(
  dataset: Dataset,
  saved: TerraceWork = { settings: {}, regions: [] },
  choices: LevelChoices,
  maps: { labels?: Raster; roi?: Raster },
): Plan {
  const regrow = GUESS_CHOICES.some((key) => choices[key] !== undefined);
  const newGuess = regrow || maps.labels !== undefined;
  const start = newGuess ? undefined : saved.result?.parameters;
  const settings: LevelSettings = {
    ...withoutUndefined({ scan: start?.background.scan ?? dataset.scan }),
    ...withoutUndefined(saved.settings),
    ...resolveChoices(choices, dataset.unit, saved.settings),
  };
  // Start values belong to the terraces of one guess.
  if (newGuess) delete settings.initial;
  if (maps.labels) for (const key of GUESS_CHOICES) delete settings[key];
  const labels = regrow ? undefined : (maps.labels ?? saved.labels);
  const area = maps.roi
    ? { roi: maps.roi, regions: [] }
    : { roi: saved.roi, regions: saved.regions };
  return { work: { settings, labels, ...area }, start };
}

function resolveChoices(choices: LevelChoices, unit: string, saved: LevelSettings): LevelSettings {
  const { threshold, decay, unitStep, kappa, ...plain } = choices;
  const length = (text?: string): number | undefined =>
    text === undefined ? undefined : parseLength(text, unit);
  const settings: LevelSettings = {
    ...plain,
    threshold: length(threshold),
    decay: decay?.map((term) => ({ ...term, coef: length(term.coef) })),
  };
  if (unitStep !== undefined || kappa !== undefined) {
    const step = length(unitStep) ?? saved.prior?.unitStep;
    const strength = kappa ?? saved.prior?.kappa;
    if (step === undefined || strength === undefined) {
      throw new InputError('the prior needs both --unit-step and --kappa');
    }
    settings.prior = { unitStep: step, kappa: strength };
  }
  return withoutUndefined(settings);
}

function withoutUndefined<T extends object>(values: T): Partial<T> {
  const entries = Object.entries(values).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries) as Partial<T>;
}
