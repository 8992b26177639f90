import { cubicSplines } from '../../../numerics/b-spline.ts';
import { range } from '../../../numerics/vectors.ts';
import type { LinearModel, Shape } from './linear-model.ts';
import { energyAt, type Response } from './response.ts';

/** Knots lie about two peak widths apart at the soft end and ten or more elsewhere, so no peak fits between. */
const INTERVALS_PER_LOG = 4.5;

/** The second difference of the spline that scales the continuum, relative to its level. */
const BENDING = 0.08;

/** In eV: the decay of the noise, scattered electrons and split events above the zero peak. */
const SOFT_DECAY = 200;

export interface BackgroundShapes {
  /** The physical continuum times each B-spline. */
  splines: Shape[];
  /** What the detector adds. */
  extras: Shape[];
}

export function backgroundShapes(
  continuum: Float64Array,
  counts: Float64Array,
  response: Response,
  [first, last]: [number, number],
  intervals: number,
): BackgroundShapes {
  const size = last - first + 1;
  const energies = Float64Array.from(range(size), (i) =>
    Math.max(1, energyAt(response, first + i)),
  );
  const [low, high] = [energies[0], energies[size - 1]];
  const columns = range(intervals + 3).map(() => ({ from: -1, values: [] as number[] }));
  const four = new Float64Array(4);
  energies.forEach((energy, i) => {
    const share =
      (0.7 * Math.log(energy / low)) / Math.log(high / low) + (0.3 * (energy - low)) / (high - low);
    const start = cubicSplines(share, intervals, four);
    for (let k = 0; k < 4; k++) {
      const column = columns[start + k];
      if (column.from < 0) column.from = first + i;
      column.values.push(four[k] * continuum[first + i]);
    }
  });
  // A photon whose charge is partly lost lands anywhere below its energy.
  const shelf = new Float64Array(size);
  for (let i = size - 2; i >= 0; i--)
    shelf[i] = shelf[i + 1] + Math.max(0, counts[first + i + 1]) / energies[i + 1];
  const soft = energies.map((energy) => Math.exp((low - energy) / SOFT_DECAY));
  return {
    splines: columns.map(({ from, values }) => ({
      from: Math.max(0, from),
      values: Float64Array.from(values),
    })),
    extras: [shelf, soft.filter((value) => value > 1e-6), new Float64Array(size).fill(1)].map(
      (values) => ({ from: first, values }),
    ),
  };
}

export function splineIntervals([low, high]: [number, number]): number {
  return Math.max(3, Math.round(INTERVALS_PER_LOG * Math.log(high / Math.max(low, 100))));
}

/** Gives the indices of the splines and then of the extras. `levels` are the splines' last amounts. */
export function addBackground(
  model: LinearModel,
  { splines, extras }: BackgroundShapes,
  levels: readonly number[],
): number[] {
  const indices = [...splines, ...extras].map((shape) => model.addPositive(shape));
  const typical = [...levels].sort((a, b) => a - b)[Math.floor(0.75 * levels.length)];
  for (let i = 1; i < splines.length - 1; i++)
    model.tie(
      [
        [indices[i - 1], 1],
        [indices[i], -2],
        [indices[i + 1], 1],
      ],
      BENDING * Math.max(levels[i], typical),
    );
  return indices;
}
