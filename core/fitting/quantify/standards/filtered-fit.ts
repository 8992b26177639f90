import { solveSymmetric } from '../../../numerics/cholesky.ts';
import { addScaled, dot } from '../../../numerics/vectors.ts';
import type { Channels, Filtered } from './channels.ts';

/** Filtered shapes that depend on a few adjustments, such as a shift of the energy scale. */
export interface Shapes {
  at: (adjustments: number[]) => Float64Array[];
  /** How far from 0 each adjustment is likely to be. It holds those that the data leave open. */
  spreads: number[];
  /** The fit goes on from the best of these. */
  starts: number[][];
}

export interface FilteredFit {
  adjustments: number[];
  shapes: Float64Array[];
  amplitudes: Float64Array;
  residuals: Float64Array;
  /** For each shape, the weights on the filtered channels that give its amplitude. */
  estimators: Float64Array[];
}

const MOST_STEPS = 15;
const MOST_HALVINGS = 4;
/** A step that lowers χ² by less than this share of it ends the fit. */
const SETTLED = 1e-4;
/** Of an adjustment's spread, for its derivative. */
const NUDGE = 1e-3;

/** Residuals within this many σ of the noise keep their full weight. */
const NOISE_STDS = 2;
const REWEIGHTINGS = 2;

/**
 * A stretch that the shapes cannot match, such as a peak of an element that was not named, is
 * weighted by its misfit in place of its noise, so that it does not pull the energy scale with it.
 */
export function fitFiltered({ topHat }: Channels, spectrum: Filtered, model: Shapes): FilteredFit {
  let fit = leastSquares(spectrum, model);
  for (let round = 0; round < REWEIGHTINGS; round++) {
    const squares = fit.residuals.map((value, i) => (spectrum.weights[i] > 0 ? value * value : 0));
    const weights = topHat
      .means(squares)
      .map((misfit, i) =>
        misfit > 0 ? Math.min(spectrum.weights[i], NOISE_STDS ** 2 / misfit) : spectrum.weights[i],
      );
    fit = leastSquares({ ...spectrum, weights }, { ...model, starts: [fit.adjustments] });
  }
  return fit;
}

/**
 * Weighted least squares, by Gauss-Newton steps in the adjustments. The estimators allow for the
 * adjustments being fitted too, which matters where a shift looks like an overlapping line.
 */
function leastSquares({ values, weights }: Filtered, model: Shapes): FilteredFit {
  const { spreads } = model;
  const weigh = (column: Float64Array): Float64Array => {
    const weighted = column.slice();
    for (let i = 0; i < weighted.length; i++) weighted[i] *= weights[i];
    return weighted;
  };

  const solveAt = (adjustments: number[]): Omit<FilteredFit, 'estimators'> & { cost: number } => {
    const shapes = model.at(adjustments);
    const weighted = shapes.map(weigh);
    const amplitudes = solveSymmetric(
      products(weighted, shapes),
      Float64Array.from(weighted, (column) => dot(column, values)),
    );
    const residuals = values.slice();
    shapes.forEach((shape, j) => addScaled(residuals, -amplitudes[j], shape));
    let cost = dot(weigh(residuals), residuals);
    adjustments.forEach((value, k) => (cost += (value / spreads[k]) ** 2));
    return { adjustments, shapes, amplitudes, residuals, cost };
  };

  let best = model.starts.map(solveAt).reduce((a, b) => (b.cost < a.cost ? b : a));
  const count = best.shapes.length;
  for (let steps = 0; ; steps++) {
    const { adjustments, shapes, amplitudes, residuals, cost } = best;
    // In units of each spread, so that what is known beforehand adds 1 to the diagonal.
    const slopes = spreads.map((spread, k) => {
      const slope = new Float64Array(values.length);
      shapes.forEach((shape, j) => addScaled(slope, -amplitudes[j] / NUDGE, shape));
      const nudged = model.at(adjustments.map((v, m) => (m === k ? v + NUDGE * spread : v)));
      nudged.forEach((shape, j) => addScaled(slope, amplitudes[j] / NUDGE, shape));
      return slope;
    });
    const columns = [...shapes, ...slopes];
    const weighted = columns.map(weigh);
    const normal = products(weighted, columns);
    const gradient = Float64Array.from(weighted, (column) => dot(column, residuals));
    spreads.forEach((spread, k) => {
      normal[count + k][count + k] += 1;
      gradient[count + k] -= adjustments[k] / spread;
    });

    const step = solveSymmetric(normal, gradient);
    const worthwhile = steps < MOST_STEPS && dot(step, gradient) > SETTLED * cost;
    for (let halvings = 0; worthwhile && halvings <= MOST_HALVINGS; halvings++) {
      const trial = solveAt(
        adjustments.map((value, k) => value + (step[count + k] * spreads[k]) / 2 ** halvings),
      );
      if (!(trial.cost < cost)) continue;
      best = trial;
      break;
    }
    if (best.cost < cost) continue;

    const estimators = shapes.map((_, j) => {
      const unit = gradient.map((_, k) => Number(k === j));
      const estimator = new Float64Array(values.length);
      solveSymmetric(normal, unit).forEach((v, k) => addScaled(estimator, v, weighted[k]));
      return estimator;
    });
    return { adjustments, shapes, amplitudes, residuals, estimators };
  }
}

/** The lower triangle of AᵀB. */
function products(a: Float64Array[], b: Float64Array[]): Float64Array[] {
  return a.map((row, j) => Float64Array.from(b, (column, k) => (k <= j ? dot(row, column) : 0)));
}

/** Σ a b variance: the covariance of two weighted sums of independent channels. */
export function covarianceOf(a: Float64Array, b: Float64Array, variances: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i] * Math.max(variances[i], 0);
  return total;
}
