import { clamp } from '../../numerics/vectors.ts';
import type { Decay, Distribution, Prior, Terrace } from '../types.ts';

/** The parameters as the solver holds them, in standardised heights. */
export interface State {
  distribution: Distribution;
  terraces: Terrace[];
  degree: number;
  /** Of T_i(x) T_j(y). The constant is 0, because the terraces' locations carry it. */
  polynomial: number[];
  /** Here a log term is coef · ln(1 + t / tau), which does not swamp the constant. */
  decay: Decay[];
  lineOffsets: number[];
  prior?: Prior;
}

/** A terrace's width, in standard deviations of the scan. At 0 the likelihood has no bound. */
export const MIN_SCALE = 1e-6;
export const MAX_SCALE = 1e3;
/** Degrees of freedom of Student's t. Above the upper bound it cannot be told from a normal. */
export const MIN_DF = 0.1;
export const MAX_DF = 1000;
/** In pixels of scan time. A faster decay is over within the first pixel. */
export const MIN_TAU = 1e-3;

/** Past this a decay cannot be told from the polynomial. */
export function maxTau(pixels: number): number {
  return 100 * pixels;
}

/**
 * Where each group of unknowns starts in the joint system: locations at 0, then the polynomial
 * less its constant, the decays' coefficients, their ln τ, and the prior's 2π / c0 and phase.
 */
export interface Layout {
  polynomial: number;
  coef: number;
  logTau: number;
  prior: number;
  size: number;
}

export function layoutOf(state: State): Layout {
  const polynomial = state.terraces.length;
  const coef = polynomial + state.polynomial.length - 1;
  const logTau = coef + state.decay.length;
  const prior = logTau + state.decay.length;
  return { polynomial, coef, logTau, prior, size: prior + (state.prior ? 2 : 0) };
}

/** A change of every parameter. */
export interface Step {
  joint: Float64Array;
  lineOffsets: ArrayLike<number>;
  logScale: ArrayLike<number>;
  logDf: ArrayLike<number>;
  weight: ArrayLike<number>;
}

export function applyStep(state: State, step: Step, share = 1): State {
  const layout = layoutOf(state);
  const change = (index: number): number => share * step.joint[index];
  const { prior } = state;
  return {
    ...state,
    terraces: state.terraces.map(({ label, loc, scale, df, weight }, k) => ({
      label,
      loc: loc + change(k),
      scale: clamp(scale * Math.exp(share * step.logScale[k]), MIN_SCALE, MAX_SCALE),
      df:
        state.distribution === 't'
          ? clamp(df * Math.exp(share * step.logDf[k]), MIN_DF, MAX_DF)
          : df,
      weight: Math.max(1e-30, weight + share * step.weight[k]),
    })),
    polynomial: state.polynomial.map((value, j) =>
      j === 0 ? 0 : value + change(layout.polynomial + j - 1),
    ),
    decay: state.decay.map(({ kind, tau, coef }, j) => ({
      kind,
      tau: tau * Math.exp(change(layout.logTau + j)),
      coef: coef + change(layout.coef + j),
    })),
    lineOffsets: state.lineOffsets.map((value, line) => value + share * step.lineOffsets[line]),
    prior: prior && {
      kappa: prior.kappa,
      unitStep: 1 / (1 / prior.unitStep + change(layout.prior) / (2 * Math.PI)),
      phase: prior.phase + change(layout.prior + 1),
    },
  };
}
