import type { PixelFit, PixelFitter } from './pixel-fitter.ts';
import type { Goodness } from './types.ts';

/** Five deviations of the statistic, and a little for the model's own imperfection. */
export function defaultTolerance(dof: number, knowsNoise: boolean): number {
  return knowsNoise ? 0.1 + 5 * Math.sqrt(2 / dof) : 0.2 + 8 / Math.sqrt(dof);
}

/** −2 ln L, but for a constant, plus the criterion's penalty. */
export function informationCriterion(
  fitter: PixelFitter,
  fit: PixelFit,
  test: 'aic' | 'aicc' | 'bic',
): number {
  const free = fitter.fitter.problem.size;
  const points = fit.dof + free;
  const deviance = fitter.knowsNoise()
    ? 2 * fit.loss
    : points * Math.log(Math.max(fit.loss, Number.MIN_VALUE) / points);
  if (test === 'bic') return deviance + free * Math.log(points);
  return (
    deviance + 2 * free + (test === 'aicc' ? (2 * free * (free + 1)) / Math.max(1, fit.dof - 1) : 0)
  );
}

/** The criterion per point; NaN when the test is the reduced χ². */
export function criterionOf(
  fitter: PixelFitter,
  fit: PixelFit,
  { test = 'red-chisq' }: Goodness,
): number {
  return test === 'red-chisq'
    ? NaN
    : informationCriterion(fitter, fit, test) / (fit.dof + fitter.fitter.problem.size);
}

/** A criterion needs a reference, so until the seeds have given one, the reduced χ² decides. */
export function isGood(
  fitter: PixelFitter,
  fit: PixelFit,
  goodness: Goodness & { reference?: number },
): boolean {
  const { test = 'red-chisq', tolerance, reference } = goodness;
  const usual = defaultTolerance(fit.dof, fitter.knowsNoise());
  if (!fit.converged) return false;
  if (test !== 'red-chisq' && reference !== undefined)
    return criterionOf(fitter, fit, goodness) - reference <= (tolerance ?? usual);
  // A linear fit has only one optimum, and no estimate of the noise to be judged by.
  if (Number.isNaN(fit.misfit)) return true;
  return test === 'red-chisq' && tolerance !== undefined
    ? Math.abs(fit.misfit - 1) <= tolerance
    : fit.misfit - 1 <= usual;
}

/** Passes the usual test, but narrowly, as a fit does that has lost a weak peak. */
export function isDoubtful(fitter: PixelFitter, { misfit, dof }: PixelFit): boolean {
  const usual = defaultTolerance(dof, fitter.knowsNoise());
  return misfit - 1 > usual / 3 && misfit - 1 <= usual;
}

/** By about 10 in χ²: more than swapping two like peaks, or fitting noise, would gain. */
export function isClearlyBetter(fit: PixelFit, other: PixelFit): boolean {
  return fit.converged && fit.loss < other.loss * (1 - 10 / other.dof);
}
