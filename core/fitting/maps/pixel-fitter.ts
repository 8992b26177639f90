import { componentType } from '../components/registry.ts';
import { Fitter } from '../solver/fitter.ts';
import type { ModelState, Signal } from '../types.ts';

import type { MapJob } from './types.ts';
import { signalAt } from './views.ts';

export interface PixelFit {
  values: Float64Array;
  stds: Float64Array;
  chisq: number;
  dof: number;
  loss: number;
  /** Residual variance over that of the noise, which is estimated if it is not known. */
  misfit: number;
  converged: boolean;
}

/** A hundredth of a standard error is close enough, and a pixel that needs more steps is lost. */
const MAP_DEFAULTS = { tolerance: 1e-4, maxIterations: 300 };

/** Fits the model at any pixel, with one set of components on. */
export class PixelFitter {
  readonly model: ModelState;
  readonly fitter: Fitter;
  private loaded = -1;

  constructor(
    private readonly job: MapJob,
    active: ArrayLike<number>,
  ) {
    const { model, map, options } = job;
    this.model = {
      ...model,
      components: model.components.map((component, c) => ({
        ...component,
        active: component.active && active[c] === 1,
      })),
    };
    const isDefault = (options.optimizer ?? 'lm') === 'lm';
    const maxIterations =
      options.maxIterations ?? (isDefault ? MAP_DEFAULTS.maxIterations : undefined);
    // Without a background, the Poisson loss lives on the peaks' far tails.
    const truncate =
      options.loss !== 'poisson' ||
      this.model.components.some(
        ({ active: on, type }) => on && componentType(type).role === 'background',
      );
    this.fitter = new Fitter(
      this.model,
      map,
      { ...options, tolerance: options.tolerance ?? MAP_DEFAULTS.tolerance, maxIterations },
      truncate,
    );
  }

  signalAt(pixel: number): Signal {
    return signalAt(this.job.map, pixel);
  }

  /** Whether every point in range is 0 or NaN. */
  isEmpty(pixel: number): boolean {
    const { data, x } = this.job.map;
    const { indices } = this.fitter.problem.model.points;
    for (let i = 0; i < indices.length; i++) if (data[pixel * x.length + indices[i]]) return false;
    return true;
  }

  /** Throws an `InputError` for data that cannot be fitted. */
  fit(pixel: number, start: Float64Array): PixelFit {
    this.load(pixel);
    const { values, stds, chisq, dof, loss, stop } = this.fitter.fit(start);
    const misfit = this.knowsNoise() ? chisq / dof : roughMisfit(this.fitter.problem);
    return {
      values,
      stds,
      chisq,
      dof,
      loss,
      misfit,
      converged: stop === 'converged' || stop === 'evaluated',
    };
  }

  lossAt(pixel: number, values: Float64Array): number {
    this.load(pixel);
    const { problem } = this.fitter;
    return problem.loss(problem.model.load(values));
  }

  /** Loads zeros, to learn the weights that all pixels share. Returns how many points have none. */
  loadBlank(): number {
    const { x, variance } = this.job.map;
    this.loaded = -1;
    return this.fitter.setData(new Float64Array(x.length), variance);
  }

  knowsNoise(): boolean {
    return this.job.options.loss === 'poisson' || this.job.map.variance !== undefined;
  }

  private load(pixel: number): void {
    if (pixel === this.loaded) return;
    const { data, variance, lowLoss } = this.signalAt(pixel);
    this.loaded = -1;
    this.fitter.problem.model.points.grid.lowLoss = lowLoss;
    this.fitter.setData(data, variance);
    this.loaded = pixel;
  }
}

/** Noise differs from point to point, and a misfit hardly does: so half the squared differences are the noise. */
export function roughMisfit({
  observed: { data, weights },
  prediction,
}: {
  observed: Record<'data' | 'weights', Float64Array>;
  prediction: Float64Array;
}): number {
  let squares = 0;
  let differences = 0;
  let size = 0;
  for (let i = 0, last = 0; i < data.length; i++) {
    if (weights[i] === 0) continue;
    const residual = data[i] - prediction[i];
    squares += residual * residual;
    differences += (residual - last) ** 2;
    size += data[i] * data[i];
    last = residual;
  }
  // What is left of noise-free data is smooth, but no misfit.
  return squares < 1e-10 * size ? 1 : (2 * squares) / differences;
}
