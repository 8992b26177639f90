import type { Raster } from '../data/dataset.ts';
import { InputError } from '../data/errors.ts';
import { checkMapSize, LIMITS } from '../data/limits.ts';
import {
  APPROACHES,
  DECAY_KINDS,
  DISTRIBUTIONS,
  LINE_JUMPS,
  METHODS,
  ROW_MODELS,
} from './types.ts';
import type {
  Approach,
  Point,
  GuessOptions,
  LevelInput,
  LevelSettings,
  ModelSettings,
  SolveOptions,
} from './types.ts';

const MAX_DECAYS = 8;

function demand(holds: boolean, name: string, value: unknown, rule: string): void {
  if (!holds) throw new InputError(`${name} must be ${rule}, not ${String(value)}`);
}

function oneOf(name: string, value: string | undefined, choices: readonly string[]): void {
  demand(
    value === undefined || choices.includes(value),
    name,
    value,
    `one of ${choices.join(', ')}`,
  );
}

function whole(name: string, value: number | undefined, low: number, high = Infinity): void {
  const rule = high < Infinity ? `from ${low} to ${high}` : `of at least ${low}`;
  const holds = value === undefined || (Number.isInteger(value) && value >= low && value <= high);
  demand(holds, name, value, `a whole number ${rule}`);
}

const RULES = {
  'a finite number': (): boolean => true,
  'above 0': (value: number): boolean => value > 0,
  'at least 0': (value: number): boolean => value >= 0,
  'at least 0 and below 1': (value: number): boolean => value >= 0 && value < 1,
  'above 0 and at most 1': (value: number): boolean => value > 0 && value <= 1,
};

function real(name: string, values: number | number[] | undefined, rule: keyof typeof RULES): void {
  for (const value of [values ?? []].flat())
    demand(Number.isFinite(value) && RULES[rule](value), name, value, rule);
}

export function checkRaster(name: string, raster: Raster | undefined, image: Raster): void {
  if (!raster) return;
  const { width, height, data } = raster;
  checkMapSize(width, height);
  if (data.length !== width * height) {
    throw new InputError(`${name} has ${data.length} values, but its size is ${width} × ${height}`);
  }
  if (width !== image.width || height !== image.height) {
    throw new InputError(
      `${name} is ${width} × ${height} pixels, but the image is ${image.width} × ${image.height}`,
    );
  }
}

export function checkImage(image: Raster, roi?: Raster): void {
  checkRaster('the image', image, image);
  checkRaster('the region of interest', roi, image);
  if (image.width < 2 || image.height < 2) {
    throw new InputError(
      `the image is ${image.width} × ${image.height} pixels; levelling needs at least 2 × 2`,
    );
  }
}

export function checkGuessOptions(
  { terraces, threshold, minSize, seeds = [] }: GuessOptions,
  image: Raster,
): void {
  whole('the number of terraces', terraces, 1, LIMITS.terraces);
  real('the threshold', threshold, 'above 0');
  whole('the smallest terrace size', minSize, 1);
  whole('the number of seeds', seeds.length, 0, LIMITS.terraces);
  checkPoints('a seed', seeds, image);
}

function checkPoints(name: string, points: Point[], { width, height }: Raster): void {
  for (const { x, y } of points) {
    whole(`the x of ${name}`, x, 0, width - 1);
    whole(`the y of ${name}`, y, 0, height - 1);
  }
}

function checkModel({
  distribution,
  degree,
  rows,
  decay = [],
  prior,
  initial = {},
}: ModelSettings): void {
  oneOf('the distribution', distribution, DISTRIBUTIONS);
  whole('the degree', degree, 0, LIMITS.degree);
  oneOf('rows', rows, ROW_MODELS);
  whole('the number of decays', decay.length, 0, MAX_DECAYS);
  for (const { kind, tau, coef } of decay) {
    oneOf('the kind of decay', kind, DECAY_KINDS);
    real("a decay's tau", tau ?? NaN, 'above 0');
    real("a decay's coefficient", coef, 'a finite number');
  }
  if (prior) {
    real("the prior's unit step", prior.unitStep ?? NaN, 'above 0');
    real('kappa', prior.kappa ?? NaN, 'at least 0');
    real("the prior's phase", prior.phase, 'a finite number');
  }
  real('a start location', initial.loc, 'a finite number');
  real('a start scale', initial.scale, 'above 0');
  real('a start df', initial.df, 'above 0');
  real('a start coefficient', initial.coefficients, 'a finite number');
}

function checkSolve({ method, maxIterations, tolerance, optimizer = {} }: SolveOptions): void {
  oneOf('the method', method, METHODS);
  whole('the iteration limit', maxIterations, 0);
  real('the tolerance', tolerance, 'at least 0');
  whole("the M-step's iteration limit", optimizer.maxIterations, 1);
  whole('the L-BFGS-B memory', optimizer.memory, 1, 100);
  real('ftol', optimizer.ftol, 'at least 0');
  real('gtol', optimizer.gtol, 'at least 0');
  real('the learning rate', optimizer.learningRate, 'above 0');
  real('epsilon', optimizer.epsilon, 'above 0');
  real('each beta', optimizer.betas, 'at least 0 and below 1');
  real('the reduction', optimizer.reduction, 'above 0 and at most 1');
}

export function checkSettings(settings: LevelSettings, image: Raster): void {
  oneOf('the approach', settings.approach, APPROACHES);
  whole('the edge width', settings.edgeWidth, 0, LIMITS.edgeWidth);
  checkPoints(
    'a point to merge or drop',
    [...(settings.merge ?? []).flat(), ...(settings.drop ?? [])],
    image,
  );
  whole('the number of lines to split along', settings.split?.length, 0, LIMITS.terraces);
  for (const line of settings.split ?? []) {
    whole('the number of points of a line to split along', line.length, 2);
    checkPoints('a point of a line to split along', line, image);
  }
  real('the step to look for', settings.stepNear, 'above 0');
  oneOf('line jumps', settings.lineJumps, LINE_JUMPS);
  checkGuessOptions(settings, image);
  checkModel(settings);
  checkSolve(settings);
}

export function approachOf({
  labels,
  settings = {},
}: Pick<LevelInput, 'labels' | 'settings'>): Approach {
  return settings.approach ?? (labels || settings.initial ? 'mixture' : 'hands-free');
}

export function checkInput({ image, roi, labels, settings = {} }: LevelInput): void {
  checkImage(image, roi);
  checkRaster('the first guess', labels, image);
  checkSettings(settings, image);
  if (approachOf({ labels, settings }) === 'hands-free') {
    if (labels || settings.initial) {
      throw new InputError(
        'a first guess and start values are for the plain mixture; hands-free levelling takes seeds instead',
      );
    }
  } else if (
    settings.edgeWidth !== undefined ||
    settings.split?.length ||
    settings.merge?.length ||
    settings.drop?.length
  ) {
    throw new InputError(
      'an edge width, and splitting, merging or dropping terraces, are for hands-free levelling, not the plain mixture',
    );
  } else {
    const { rows, stepNear, lineJumps, hum, scars, waviness } = settings;
    if (rows === 'tilt' || stepNear !== undefined || lineJumps || hum || scars || waviness) {
      throw new InputError(
        'line slopes, a step to look for, line jumps, hum, scars and waviness are for hands-free levelling, not the plain mixture',
      );
    }
  }
}
