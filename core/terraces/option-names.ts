import { unknownOptions, type OptionNames } from '../data/unknown-options.ts';
import type { AdamOptions } from '../numerics/adam.ts';
import { addDiagnostics } from './diagnostics.ts';
import type {
  DecayStart,
  Diagnostic,
  GuessOptions,
  InitialValues,
  LevelInput,
  LevelReport,
  LevelSettings,
  OptimizerOptions,
  PriorStart,
} from './types.ts';

/** Each option with its spellings in sati and SciPy. Leaving one out does not compile. */
function namesOf<Options>(spellings: Record<keyof Options, string[]>): OptionNames {
  const entries = Object.entries<string[]>(spellings);
  const foreign = entries.flatMap(([name, others]) => others.map((other) => [other, name]));
  return { known: entries.map(([name]) => name), foreign: Object.fromEntries(foreign) };
}

const GUESS = { terraces: ['n'], threshold: [], seeds: [], minSize: [] };

export const GUESS_OPTIONS = namesOf<GuessOptions>(GUESS);

const SETTINGS = namesOf<LevelSettings>({
  ...GUESS,
  approach: [],
  distribution: ['dist'],
  degree: ['poly'],
  decay: ['creep'],
  scan: ['orgdrct'],
  rows: [],
  prior: [],
  initial: [],
  method: [],
  maxIterations: ['maxiter'],
  tolerance: ['tol'],
  optimizer: ['options'],
  edgeWidth: [],
  split: [],
  merge: [],
  drop: [],
  stepNear: [],
  lineJumps: [],
  hum: [],
  scars: [],
  waviness: [],
});

const INPUT = namesOf<LevelInput>({
  image: [],
  settings: ['options', ...SETTINGS.known, ...Object.keys(SETTINGS.foreign ?? {})],
  labels: ['rsp'],
  roi: ['mask'],
  start: [],
});
const DECAY = namesOf<DecayStart>({ kind: [], tau: [], coef: [] });
const PRIOR = namesOf<PriorStart>({ unitStep: ['scale', 'c0'], kappa: [], phase: ['loc', 'phi0'] });
const INITIAL = namesOf<InitialValues>({ loc: [], scale: [], df: [], coefficients: ['coef'] });
const OPTIMIZER = namesOf<OptimizerOptions>({
  maxIterations: ['maxiter'],
  ftol: [],
  gtol: [],
  memory: ['maxcor'],
  learningRate: ['lr', 'alpha'],
  betas: ['beta'],
  epsilon: ['eps'],
  reduction: ['factor'],
});

export const ADAM_OPTIONS = namesOf<AdamOptions>({
  maxIterations: ['maxiter'],
  ftol: ['tol'],
  learningRate: ['lr', 'alpha'],
  betas: ['beta'],
  epsilon: ['eps'],
  reduction: ['factor'],
  onIteration: ['callback'],
  lower: [],
  upper: [],
  isCancelled: [],
});

/** A warning for each key of a levelling's input that has no effect. */
export function unknownIn(input: LevelInput): Diagnostic[] {
  const { settings = {} } = input;
  return [
    ...unknownOptions(input, INPUT),
    ...unknownOptions(settings, {
      ...SETTINGS,
      foreign: { ...SETTINGS.foreign, verbosity: 'control.onProgress' },
    }),
    ...(settings.decay ?? []).flatMap((term) => unknownOptions(term, DECAY, 'decay.')),
    ...unknownOptions(settings.prior, PRIOR, 'prior.'),
    ...unknownOptions(settings.initial, INITIAL, 'initial.'),
    ...unknownOptions(settings.optimizer, OPTIMIZER, 'optimizer.'),
  ];
}

/** Adds those warnings to a report. What was asked for was not done, so its step is not `sound`. */
export function reportUnknown(report: LevelReport, unknown: Diagnostic[]): void {
  addDiagnostics(report, unknown, 'first');
  if (unknown.length > 0 && report.verdict === 'sound') report.verdict = 'check';
}
