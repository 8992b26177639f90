import { sum } from '../../numerics/statistics.ts';
import { range } from '../../numerics/vectors.ts';
import { addBand, BAND_PIXELS, sumBand, type Band } from './band.ts';
import { logPeak } from './density.ts';
import type { Frame } from './frame.ts';
import { geometry } from './geometry.ts';
import { logPrior } from './prior.ts';
import type { State } from './state.ts';
import type { Moments, Sums } from './sums.ts';

/** The data, and what decides which terrace a pixel belongs to. */
export interface Problem {
  frame: Frame;
  /** Known terraces in order of acquisition, 0 for a pixel left out. Otherwise a mixture. */
  labels?: Uint16Array;
  /** One over the variance of a normal prior on the line offsets; they are free without it. */
  offsetPrecision?: number;
}

/** What an M-step holds fixed: the responsibilities follow from these. */
export type Frozen = NonNullable<Band['frozen']>;

export interface PassOptions {
  frozen?: Frozen;
  /** For a mixture: leave out the pixels where this is 0. */
  only?: Uint16Array;
  from?: number;
  to?: number;
}

/** A state with its sums and its objective, which includes the prior. */
export interface Evaluated {
  state: State;
  sums: Sums;
  objective: number;
}

export function evaluate(problem: Problem, state: State, frozen?: Frozen): Evaluated {
  const sums = accumulate(problem, state, { frozen });
  return { state, sums, objective: sums.logLikelihood + sums.pixels * logPrior(state) };
}

/** One pass over the scan lines: the E-step and all that the M-step needs, nothing stored. */
export function accumulate(
  { frame, labels, offsetPrecision = 0 }: Problem,
  state: State,
  options: PassOptions = {},
): Sums {
  const { frozen } = options;
  const bands = bandsOf(frame, state, labels, options);
  const parts = frame.sumBands && !frozen ? frame.sumBands(bands) : bands.map(sumBand);
  const { logLikelihood, system, moments, offsets } = parts.reduce(addBand);

  let penalty = 0;
  for (const line of offsets) {
    line.weight += offsetPrecision;
    line.gradient -= offsetPrecision * state.lineOffsets[line.line];
    penalty += (offsetPrecision * state.lineOffsets[line.line] ** 2) / 2;
  }
  return {
    logLikelihood:
      (labels || frozen ? completeLogLikelihood(state, moments) : logLikelihood) - penalty,
    pixels: Math.round(sum(moments.map(({ count }) => count))),
    system,
    moments,
    offsets,
  };
}

function bandsOf(
  frame: Frame,
  state: State,
  labels: Uint16Array | undefined,
  { frozen, only, from = 0, to = frame.lines }: PassOptions,
): Band[] {
  const { points } = frame;
  const shape = geometry(frame, frame.scan);
  const count = Math.max(1, Math.floor(((to - from) * points) / BAND_PIXELS));
  return range(count).map((i) => {
    const [first, last] = [i, i + 1].map((edge) => from + Math.floor((edge * (to - from)) / count));
    const [start, end] = [first * points, last * points];
    return {
      geometry: shape,
      state,
      from: first,
      to: last,
      z: frame.z.subarray(start, end),
      labels: labels?.subarray(start, end),
      only: only?.subarray(start, end),
      frozen: frozen && { ...frozen, levelled: frozen.levelled.subarray(start, end) },
    };
  });
}

function completeLogLikelihood({ terraces }: State, moments: Moments[]): number {
  return sum(
    terraces.map((terrace, k) => {
      const { count, square, logSpread } = moments[k];
      const falloff = terrace.df === Infinity ? square : (terrace.df + 1) * logSpread;
      return count * (Math.log(terrace.weight) + logPeak(terrace)) - falloff / 2;
    }),
  );
}
