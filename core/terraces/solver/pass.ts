import type { LinearSystem } from '../../numerics/linear-system.ts';
import { sum } from '../../numerics/statistics.ts';
import { logPeak } from './density.ts';
import { EStep } from './e-step.ts';
import type { Frame } from './frame.ts';
import { LineBackground } from './line-background.ts';
import { LineSums, type Moments, type OffsetSums } from './line-sums.ts';
import { logPrior } from './prior.ts';
import type { State } from './state.ts';

/** The data, and what decides which terrace a pixel belongs to. */
export interface Problem {
  frame: Frame;
  /** Known terraces in order of acquisition, 0 for a pixel left out. Otherwise a mixture. */
  labels?: Uint16Array;
  /** One over the variance of a normal prior on the line offsets; they are free without it. */
  offsetPrecision?: number;
}

export interface PassOptions {
  /** Take the responsibilities from this state, as an M-step does. */
  frozen?: State;
  from?: number;
  to?: number;
}

export interface Sums {
  /** With labels or frozen responsibilities, the expected complete log-likelihood. */
  logLikelihood: number;
  pixels: number;
  system: LinearSystem;
  moments: Moments[];
  offsets: OffsetSums[];
}

/** A state with its sums and its objective, which includes the prior. */
export interface Evaluated {
  state: State;
  sums: Sums;
  objective: number;
}

export function evaluate(problem: Problem, state: State, frozen?: State): Evaluated {
  const sums = accumulate(problem, state, { frozen });
  return { state, sums, objective: sums.logLikelihood + sums.pixels * logPrior(state) };
}

/** One pass over the scan lines: the E-step and all that the M-step needs, nothing stored. */
export function accumulate(
  { frame, labels, offsetPrecision = 0 }: Problem,
  state: State,
  options: PassOptions = {},
): Sums {
  const { frozen, from = 0, to = frame.lines } = options;
  const { points } = frame;
  const complete = labels !== undefined || frozen !== undefined;
  const background = new LineBackground(frame, state);
  const sums = new LineSums(state, background, complete || state.distribution === 't');
  const eStep = new EStep(labels ? [] : (frozen ?? state).terraces, points);
  const frozenBackground = frozen && new LineBackground(frame, frozen);
  const heights = new Float64Array(points);
  const ones = new Float64Array(points).fill(1);
  let mixture = 0;

  for (let line = from; line < to; line++) {
    const z = frame.z.subarray(line * points, (line + 1) * points);
    subtract(z, background.evaluate(line), heights);
    if (labels) {
      addRuns(sums, labels.subarray(line * points, (line + 1) * points), heights, ones);
    } else {
      mixture += eStep.run(
        frozenBackground
          ? subtract(z, frozenBackground.evaluate(line), frozenBackground.values)
          : heights,
      );
      for (let i = 0; i < points; i++) if (Number.isNaN(heights[i])) heights[i] = 0;
      eStep.responsibilities.forEach((shares, k) => sums.addStretch(k, heights, shares, 0, points));
    }
    sums.closeLine(line);
  }
  sums.finish();
  const { system, moments, offsets } = sums;
  let penalty = 0;
  for (const line of offsets) {
    line.weight += offsetPrecision;
    line.gradient -= offsetPrecision * state.lineOffsets[line.line];
    penalty += (offsetPrecision * state.lineOffsets[line.line] ** 2) / 2;
  }
  const pixels = Math.round(sum(moments.map(({ count }) => count)));
  return {
    logLikelihood: (complete ? completeLogLikelihood(state, moments) : mixture) - penalty,
    pixels,
    system,
    moments,
    offsets,
  };
}

function subtract(z: Float64Array, background: Float64Array, target: Float64Array): Float64Array {
  for (let i = 0; i < z.length; i++) target[i] = z[i] - background[i];
  return target;
}

function addRuns(
  sums: LineSums,
  labels: Uint16Array,
  heights: Float64Array,
  ones: Float64Array,
): void {
  for (let from = 0; from < labels.length;) {
    const label = labels[from];
    let to = from;
    while (to < labels.length && labels[to] === label && !Number.isNaN(heights[to])) to++;
    if (label > 0 && to > from) sums.addStretch(label - 1, heights, ones, from, to);
    from = Math.max(to, from + 1);
  }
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
