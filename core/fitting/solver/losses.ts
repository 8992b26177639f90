import type { CustomLoss } from '../types.ts';

/** The data of one fit. A point that is skipped has weight 0. */
export interface Observed {
  data: Float64Array;
  /** One over the variance, or 1. */
  weights: Float64Array;
}

/** Per point: minus the loss's slope by the model, and its Gauss-Newton curvature. */
export interface Response {
  pulls: Float64Array;
  curvatures: Float64Array;
}

/** All losses are on the scale of χ² / 2. */
export type Loss = (model: Float64Array, observed: Observed, response: Response) => number;

export const leastSquares: Loss = (model, { data, weights }, { pulls, curvatures }) => {
  let total = 0;
  for (let i = 0; i < model.length; i++) {
    const residual = data[i] - model[i];
    pulls[i] = weights[i] * residual;
    total += pulls[i] * residual;
  }
  curvatures.set(weights);
  return total / 2;
};

/**
 * Where nothing was counted the model may touch zero. This floor, far below one count, keeps the
 * curvature finite there and sets how softly the model is held above zero.
 */
const MIN_EXPECTED_COUNTS = 1e-5;

/** Half the deviance, Σ f − y + y ln(y/f), with Fisher's curvature 1/f. */
export const poisson: Loss = (model, { data, weights }, { pulls, curvatures }) => {
  let total = 0;
  for (let i = 0; i < model.length; i++) {
    const expected = model[i];
    const counts = data[i];
    if (weights[i] === 0) {
      pulls[i] = curvatures[i] = 0;
    } else if (counts > 0) {
      if (!(expected > 0)) return Infinity;
      const inverse = 1 / expected;
      total += expected - counts + counts * Math.log(counts * inverse);
      pulls[i] = counts * inverse - 1;
      curvatures[i] = inverse;
    } else {
      const below = Math.min(0, expected) / MIN_EXPECTED_COUNTS;
      total += expected + (below * expected) / 2;
      pulls[i] = -1 - below;
      curvatures[i] = 1 / Math.max(expected, MIN_EXPECTED_COUNTS);
    }
  }
  return total;
};

/** r²/2 up to δ and δ (|r| − δ/2) beyond, with the curvature of iterative reweighting. */
export function huber(delta: number): Loss {
  return (model, { data, weights }, { pulls, curvatures }) => {
    let total = 0;
    for (let i = 0; i < model.length; i++) {
      const residual = data[i] - model[i];
      const size = Math.abs(residual) * Math.sqrt(weights[i]);
      total += size <= delta ? (size * size) / 2 : delta * (size - delta / 2);
      curvatures[i] = size <= delta ? weights[i] : (weights[i] * delta) / size;
      pulls[i] = curvatures[i] * residual;
    }
    return total;
  };
}

/** The user's loss. Its slope is unknown, so the response is that of least squares. */
export function custom(loss: CustomLoss): Loss {
  return (model, observed, response) => {
    leastSquares(model, observed, response);
    const used = (_: number, i: number): boolean => observed.weights[i] > 0;
    return loss(model.filter(used), observed.data.filter(used));
  };
}
