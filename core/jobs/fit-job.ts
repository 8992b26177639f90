import type { Dataset, NumericArray } from '../data/dataset.ts';
import { fitComponent, fitModel } from '../fitting/fit.ts';
import { signalOf } from '../fitting/signal.ts';
import type { FitControl, FitResult, ModelSpec, Range, Signal } from '../fitting/types.ts';
import type { FitSettings } from '../session/session.ts';
import type { Control } from '../terraces/types.ts';

/** `frame` picks one spectrum or image of the dataset. */
export type FitRequest = ({ dataset: Dataset; frame?: number } | { signal: Signal }) & {
  model: ModelSpec;
  options?: FitSettings;
  /** As in `FitWork`. */
  variances?: NumericArray;
  /** Fits only this component, from estimated start values. */
  component?: { name: string; range?: Range };
};

export function runFit(request: FitRequest, { onProgress, isCancelled }: Control = {}): FitResult {
  const { model, component, variances } = request;
  const { variance, ...options } = request.options ?? {};
  const given = 'signal' in request ? request.signal : signalOf(request.dataset, request.frame);
  const unweighted = options.loss === 'poisson';
  const signal = {
    ...given,
    variance: variance ?? (unweighted ? undefined : variances) ?? given.variance,
  };
  let last = NaN;
  const control: FitControl = {
    isCancelled,
    onProgress: ({ iteration, objective }) => {
      const change = Math.abs(objective / last - 1);
      last = objective;
      onProgress?.({ iteration, objective, change, maxIterations: options.maxIterations ?? NaN });
    },
  };
  return component
    ? fitComponent(model, signal, component.name, { ...options, range: component.range }, control)
    : fitModel(model, signal, options, control);
}
