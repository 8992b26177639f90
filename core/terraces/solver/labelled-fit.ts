import { range } from '../../numerics/vectors.ts';
import type { Decay, Distribution, RowModel } from '../types.ts';
import { fixedDf } from './density.ts';
import type { Frame } from './frame.ts';
import { evaluate, type Problem } from './pass.ts';
import { termCount } from './polynomial.ts';
import { jointStep } from './quick-step.ts';
import { applyStep, type State } from './state.ts';

/** Which terms a background has. The decays are in standardised heights. */
export interface Structure {
  degree: number;
  decay: Decay[];
  rows: RowModel;
}

/** A state that knows nothing yet. */
export function blankState(frame: Frame, count: number, { degree, decay, rows }: Structure): State {
  return {
    distribution: 'normal',
    terraces: range(count).map((k) => ({
      label: k + 1,
      loc: 0,
      scale: 1,
      df: Infinity,
      weight: 1 / count,
    })),
    degree,
    polynomial: range(termCount(degree)).map(() => 0),
    decay,
    lineOffsets: rows === 'offset' ? range(frame.lines).map(() => 0) : [],
  };
}

/** Keeps what the two structures share; new terms start at zero. */
export function restructure(frame: Frame, state: State, structure: Structure): State {
  const blank = blankState(frame, 0, structure);
  return {
    ...state,
    degree: structure.degree,
    decay: structure.decay,
    polynomial: blank.polynomial.map((_, j) => state.polynomial[j] ?? 0),
    lineOffsets: blank.lineOffsets.map((_, line) => state.lineOffsets[line] ?? 0),
  };
}

export function withDistribution(state: State, distribution: Distribution): State {
  if (distribution === state.distribution) return state;
  const terraces = state.terraces.map((terrace) => ({ ...terrace, df: fixedDf(distribution) }));
  return { ...state, distribution, terraces };
}

/** Ordinary least squares on labelled pixels with τ held, which needs no start values. */
export function leastSquares(problem: Problem, from: State): State {
  let state: State = {
    ...from,
    prior: undefined,
    distribution: 'normal',
    terraces: from.terraces.map((terrace) => ({ ...terrace, scale: 1, df: Infinity })),
  };
  // The first pass finds the locations, and the second the scales about them.
  for (const withScales of [false, true]) {
    const step = jointStep(problem, evaluate(problem, state), 0);
    state = applyStep(
      state,
      withScales ? step : { ...step, logScale: state.terraces.map(() => 0) },
    );
  }
  return withDistribution(state, from.distribution);
}
