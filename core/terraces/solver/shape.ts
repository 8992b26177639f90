import trigamma from '@stdlib/math-base-special-trigamma';
import { clamp } from '../../numerics/vectors.ts';
import type { Distribution, Terrace } from '../types.ts';
import { logPeakByDf } from './density.ts';
import type { Moments } from './sums.ts';

/** Keeps the step finite for a terrace whose residuals are all 0. */
const MIN_LOG_SCALE_STEP = -20;

/** ν at most doubles or halves in one iteration, since Newton's step overshoots far from the root. */
const MAX_LOG_DF_STEP = 0.7;

/** By ln σ and ln ν. */
export interface ShapeVector {
  logScale: number;
  logDf: number;
}

export function shapeGradient({ df }: Terrace, { count, square, logSpread }: Moments): ShapeVector {
  return {
    logScale: square - count,
    logDf: df === Infinity ? 0 : df * (count * logPeakByDf(df) - logSpread / 2) + square / 2,
  };
}

/** Fisher information per pixel. */
export function shapeInformation(df: number): ShapeVector {
  if (df === Infinity) return { logScale: 2, logDf: 1 };
  const byDf =
    (trigamma(df / 2) - trigamma((df + 1) / 2)) / 4 - (df + 5) / (2 * df * (df + 1) * (df + 3));
  return { logScale: (2 * df) / (df + 3), logDf: df * df * byDf };
}

/** σ² = Σ r u e² / Σ r u (Kent, Tyler and Vardi), and one Newton step of the EM equation for ν. */
export function shapeStep(
  distribution: Distribution,
  terrace: Terrace,
  moments: Moments,
): ShapeVector {
  const logScale = Math.max(MIN_LOG_SCALE_STEP, Math.log(moments.square / moments.weight) / 2);
  if (distribution !== 't') return { logScale, logDf: 0 };
  const { df } = terrace;
  const curvature = moments.count * df * ((df * trigamma(df / 2)) / 4 - 1 / 2);
  const newton = shapeGradient(terrace, moments).logDf / curvature;
  return { logScale, logDf: clamp(newton, -MAX_LOG_DF_STEP, MAX_LOG_DF_STEP) };
}
