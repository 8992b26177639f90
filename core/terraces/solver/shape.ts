import trigamma from '@stdlib/math-base-special-trigamma';
import { clamp } from '../../numerics/vectors.ts';
import type { Distribution, Terrace } from '../types.ts';
import { logPeakByDf } from './density.ts';
import type { Moments } from './line-sums.ts';
import { MAX_DF, MIN_DF } from './state.ts';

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
export function shapeInformation(df: number): ShapeVector & { mixed: number } {
  if (df === Infinity) return { logScale: 2, logDf: 1, mixed: 0 };
  const byDf =
    (trigamma(df / 2) - trigamma((df + 1) / 2)) / 4 - (df + 5) / (2 * df * (df + 1) * (df + 3));
  return {
    logScale: (2 * df) / (df + 3),
    logDf: df * df * byDf,
    mixed: (-2 * df) / ((df + 1) * (df + 3)),
  };
}

/** σ² = Σ r u e² / Σ r u (Kent, Tyler and Vardi); for Student's t, Fisher scoring in σ and ν. */
export function shapeStep(
  distribution: Distribution,
  terrace: Terrace,
  moments: Moments,
): ShapeVector {
  const reweighted = Math.max(-20, Math.log(moments.square / moments.weight) / 2);
  // Scoring is only good once the scale is about right.
  if (distribution !== 't' || Math.abs(reweighted) > 0.5) return { logScale: reweighted, logDf: 0 };
  const gradient = shapeGradient(terrace, moments);
  const { logScale, logDf, mixed } = shapeInformation(terrace.df);
  const wanted =
    (logScale * gradient.logDf - mixed * gradient.logScale) /
    (moments.count * (logScale * logDf - mixed * mixed));
  const dfStep = clamp(
    clamp(wanted, -0.7, 0.7),
    Math.log(MIN_DF / terrace.df),
    Math.log(MAX_DF / terrace.df),
  );
  return {
    logScale: (gradient.logScale / moments.count - mixed * dfStep) / logScale,
    logDf: dfStep,
  };
}
