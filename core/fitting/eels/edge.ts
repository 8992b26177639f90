import { InputError } from '../../data/errors.ts';
import { addScaled, clamp, range } from '../../numerics/vectors.ts';
import { plain, type ComponentType, type Grid, type Kernel } from '../components/definition.ts';
import { elementOf } from '../elements.ts';
import type { ComponentOptions } from '../types.ts';
import { checkMicroscope, crossSection, effectiveAngle } from './cross-section.ts';
import { hydrogenic } from './hydrogenic.ts';

/** The low-loss spectrum, normalised to a sum of 1; `start` and `step` in eV. */
export interface LowLoss {
  values: ArrayLike<number>;
  start: number;
  step: number;
}

/** eV between the knots of the fine structure's spline. */
export const KNOT_SPACING = 3;

function numberOption(options: ComponentOptions, name: string): number | undefined {
  const value = options[name] as ComponentOptions[string] | undefined;
  if (value === undefined || typeof value === 'number') return value;
  throw new InputError(`the option "${name}" must be a number`);
}

/** The tabulated onset of an edge such as `O_K`, in eV. */
export function onsetOf(edge: string): number {
  const [symbol, subshell = ''] = edge.split('_');
  const { edges } = elementOf(symbol);
  const onset = edges[subshell];
  if (onset !== undefined) return onset;
  throw new InputError(`there is no edge ${edge}; ${symbol} has ${Object.keys(edges).join(', ')}`);
}

const curves = new Map<string, (excess: number) => number>();

/** dσ/dE at so many eV above the onset: from the options' own table, or hydrogenic. */
function crossSectionCurve(options: ComponentOptions): (excess: number) => number {
  const { edge, tableExcess, tableValues } = options;
  if (typeof edge !== 'string')
    throw new InputError('the option "edge" must name an edge, such as O_K');
  const onset = onsetOf(edge);
  if (Array.isArray(tableExcess) && Array.isArray(tableValues))
    return (excess) => interpolate(tableExcess, tableValues, excess);
  const [beamEnergy, convergence, collection] = ['beamEnergy', 'convergence', 'collection'].map(
    (name) => numberOption(options, name),
  );
  const microscope = checkMicroscope({ beamEnergy, convergence, collection });
  const key = [edge, beamEnergy, convergence, collection].join();
  const known = curves.get(key);
  if (known) return known;

  const [symbol, subshell] = edge.split('_');
  const strength = hydrogenic(elementOf(symbol), subshell);
  if (!strength)
    throw new InputError(
      `${edge} has no hydrogenic cross-section (only K and L3 do): it needs a .gosh table with /${symbol}/${subshell}`,
    );
  const angle = effectiveAngle(onset, microscope);
  // Knots are even in the root of the excess: close at the onset, where the curve bends most.
  const knots: number[] = [];
  const knot = (i: number): number =>
    (knots[i] ??= crossSection(strength, onset + (i / 16) ** 2, microscope.beamEnergy, angle));
  const curve = (excess: number): number => {
    const place = 16 * Math.sqrt(excess);
    const below = Math.floor(place);
    return knot(below) + (place - below) * (knot(below + 1) - knot(below));
  };
  curves.set(key, curve);
  return curve;
}

function interpolate(x: number[], y: number[], at: number): number {
  const above = clamp(x.findIndex((value) => value > at) >>> 0, 1, x.length - 1);
  return (
    y[above - 1] +
    clamp((at - x[above - 1]) / (x[above] - x[above - 1]), 0, 1) * (y[above] - y[above - 1])
  );
}

/** The uniform cubic B-spline, from −2 to 2. */
function bSpline(u: number): number {
  const a = Math.abs(u);
  return a >= 2 ? 0 : a > 1 ? (2 - a) ** 3 / 6 : (4 - 6 * a * a + 3 * a ** 3) / 6;
}

/** f convolved with the low loss, at the grid's energies. */
function convolved(
  f: (energy: number) => number,
  energies: Float64Array,
  { values, start, step }: LowLoss,
): Float64Array {
  const first = energies[0] - start - (values.length - 1) * step;
  const count = values.length + Math.ceil((energies[energies.length - 1] - energies[0]) / step) + 1;
  const blurred = new Float64Array(count - values.length + 1);
  for (let j = 0; j < count; j++) {
    const source = f(first + j * step);
    if (source === 0) continue;
    const shift = values.length - 1 - j;
    for (let i = Math.max(0, -shift); i < Math.min(blurred.length, j + 1); i++)
      blurred[i] += source * values[i + shift];
  }
  return energies.map((energy) => {
    const place = (energy - energies[0]) / step;
    const below = Math.floor(place);
    return blurred[below] + (place - below) * (blurred[below + 1] - blurred[below]);
  });
}

function lowLossOf(options: ComponentOptions): LowLoss | undefined {
  const { lowLoss: values } = options;
  if (!Array.isArray(values)) return undefined;
  const [start, step] = [
    numberOption(options, 'lowLossStart'),
    numberOption(options, 'lowLossStep'),
  ];
  if (start === undefined || step === undefined || !(step > 0))
    throw new InputError('a low loss needs "lowLossStart" and a positive "lowLossStep"');
  return { values, start, step };
}

/**
 * intensity × dσ/dE above the onset. With a `fineStructure` width, that many eV are a free cubic
 * spline instead, whose coefficients are in the data's own unit so that the model stays linear.
 * `onset_energy` is in the axis's unit, of `electronVolts` eV.
 */
export const EELSEdge: ComponentType = {
  role: 'step',
  dimensions: [1],
  options: [
    'edge',
    'beamEnergy',
    'convergence',
    'collection',
    'electronVolts',
    'fineStructure',
    'lowLoss',
    'lowLossStart',
    'lowLossStep',
    'tableExcess',
    'tableValues',
  ],
  shape: (options) => {
    const curve = crossSectionCurve(options);
    const unit = numberOption(options, 'electronVolts') ?? 1;
    const width = numberOption(options, 'fineStructure') ?? 0;
    if (!(width >= 0 && width <= 500))
      throw new InputError(`the fine structure's width must be from 0 to 500 eV, not ${width}`);
    const intervals = Math.ceil(width / KNOT_SPACING);
    const splines = range(intervals > 0 ? intervals + 3 : 0);
    const lowLoss = lowLossOf(options);

    const kernel = (grid: Grid): Kernel => {
      const energies = grid.x.map((x) => x * unit);
      const channel = lowLoss?.step ?? (energies[1] - energies[0] || 1);
      // The channel that holds the onset is filled in part, so the edge moves smoothly with it.
      const beyond = (excess: number): number => clamp(excess / channel + 0.5, 0, 1);
      const shapes = [
        (excess: number): number =>
          beyond(excess - width) > 0
            ? beyond(excess - width) * curve(Math.max(0, excess)) * unit
            : 0,
        ...splines.map(
          (j) =>
            (excess: number): number =>
              (beyond(excess) - beyond(excess - width)) *
              bSpline((excess * intervals) / width - j + 1),
        ),
      ];
      const columnsAt = (onset: number): Float64Array[] =>
        shapes.map((shape) =>
          lowLoss
            ? convolved((energy) => shape(energy - onset), energies, lowLoss)
            : energies.map((energy) => shape(energy - onset)),
        );
      const combine = (
        columns: Float64Array[],
        parameters: Float64Array,
        factor: number,
        target: Float64Array,
      ): void =>
        columns.forEach((column, j) =>
          addScaled(target, factor * parameters[j === 0 ? 0 : j + 1], column),
        );
      let cached: { onset: number; columns: Float64Array[] } | undefined;

      return (parameters, { values, slopes }, withSlopes) => {
        const onset = parameters[1] * unit;
        if (cached?.onset !== onset) cached = { onset, columns: columnsAt(onset) };
        combine(cached.columns, parameters, 1, values.fill(0));
        if (!withSlopes) return;
        cached.columns.forEach((column, j) => slopes[j === 0 ? 0 : j + 1]?.set(column));
        if (!slopes[1]) return;
        const nudge = channel / 1000;
        slopes[1].fill(0);
        for (const side of [-1, 1])
          combine(
            columnsAt(onset + side * nudge),
            parameters,
            (side * unit) / (2 * nudge),
            slopes[1],
          );
      };
    };
    return {
      parameters: [
        { name: 'intensity', value: 1, min: 0 },
        { name: 'onset_energy', value: onsetOf(String(options.edge)) / unit, free: false },
        ...splines.map((j) => plain(`fine${j}`, 0)),
      ],
      isLinearIn: (indices) => !indices.includes(1),
      position: 'onset_energy',
      kernel,
    };
  },
};
