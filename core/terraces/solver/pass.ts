import { sum } from '../../numerics/statistics.ts';
import { logPeak } from './density.ts';
import type { Frame } from './frame.ts';
import { logPrior } from './prior.ts';
import { ScanKernel } from './scan-kernel.ts';
import type { State } from './state.ts';
import {
  readMoments,
  readOffsets,
  readSystem,
  type Moments,
  type OffsetSums,
  type Sums,
} from './sums.ts';

/** The data, and what decides which terrace a pixel belongs to. */
export interface Problem {
  frame: Frame;
  /** Known terraces in order of acquisition, 0 for a pixel left out. Otherwise a mixture. */
  labels?: Uint16Array;
  /** One over the variance of a normal prior on the line offsets; they are free without it. */
  offsetPrecision?: number;
}

/** What an M-step holds fixed: the responsibilities follow from these. */
export interface Frozen {
  levelled: Float64Array;
  terraces: State['terraces'];
}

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
  const { frozen, only, from = 0, to = frame.lines } = options;
  const complete = labels !== undefined || frozen !== undefined;
  const kernel = new ScanKernel(frame, state, state.terraces);
  const { code } = kernel;
  const heights = kernel.doubles(code.heights);
  const offsets: OffsetSums[] = [];
  let mixture = 0;
  if (frozen) kernel.writeTerraces(code.frozenTerraces, frozen.terraces);

  kernel.forEachChunk(from, to, (first, lines) => {
    const start = first * frame.points;
    const end = start + lines * frame.points;
    heights.set(frame.z.subarray(start, end));
    if (labels) {
      new Uint16Array(code.memory.buffer, code.labels.value).set(labels.subarray(start, end));
      code.sumLabelled(first, lines);
    } else {
      if (only) for (let t = start; t < end; t++) if (only[t] === 0) heights[t - start] = NaN;
      if (frozen) kernel.doubles(code.frozenHeights).set(frozen.levelled.subarray(start, end));
      mixture += code.sumMixture(
        first,
        lines,
        frozen !== undefined,
        complete || state.distribution === 't',
      );
    }
    if (state.lineOffsets.length > 0) readOffsets(kernel, state, first, lines, offsets);
  });

  let penalty = 0;
  for (const line of offsets) {
    line.weight += offsetPrecision;
    line.gradient -= offsetPrecision * state.lineOffsets[line.line];
    penalty += (offsetPrecision * state.lineOffsets[line.line] ** 2) / 2;
  }
  const moments = readMoments(kernel, state);
  return {
    logLikelihood: (complete ? completeLogLikelihood(state, moments) : mixture) - penalty,
    pixels: Math.round(sum(moments.map(({ count }) => count))),
    system: readSystem(kernel, state),
    moments,
    offsets,
  };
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
