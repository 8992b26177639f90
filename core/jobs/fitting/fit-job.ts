import type { Dataset, NumericArray } from '../../data/dataset.ts';
import { fitSpectrum, type AnalysisKind } from '../../fitting/analysis/fit-spectrum.ts';
import { fitComponent, fitModel } from '../../fitting/fit.ts';
import { lowLossAt, type LowLosses } from '../../fitting/maps/low-losses.ts';
import { signalOf } from '../../fitting/signal.ts';
import type {
  FitControl,
  FitOptions,
  FitResult,
  ModelSpec,
  Range,
  Signal,
} from '../../fitting/types.ts';
import type { FitSettings } from '../../session/session.ts';
import type { Control } from '../../terraces/types.ts';

/** `frame` picks one spectrum or image of the dataset. */
export type FitRequest = ({ dataset: Dataset; frame?: number } | { signal: Signal }) & {
  model: ModelSpec;
  options?: FitSettings;
  /** As in `FitWork`. */
  variances?: NumericArray;
  /** As in `FitWork`, for a request with `dataset`. */
  lowLosses?: LowLosses;
  /** Fits only this component, from estimated start values. */
  component?: { name: string; range?: Range };
  /** For a model that was built from elements. */
  kind?: AnalysisKind;
};

/** A request and a job's control, in the terms of `fitModel`. */
function prepareFit(
  request: FitRequest,
  { onProgress, isCancelled }: Control = {},
): { signal: Signal; options: FitOptions; control: FitControl } {
  const { variances, lowLosses } = request;
  const { variance, ...options } = request.options ?? {};
  const given =
    'signal' in request
      ? request.signal
      : {
          ...signalOf(request.dataset, request.frame),
          lowLoss: lowLossAt(lowLosses, request.frame ?? 0),
        };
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
  return { signal, options, control };
}

export function runFit(request: FitRequest, given?: Control): FitResult {
  const { model, component, kind } = request;
  const { signal, options, control } = prepareFit(request, given);
  if (component) {
    const { name, range } = component;
    return fitComponent(model, signal, name, { ...options, range }, control);
  }
  return kind
    ? fitSpectrum(kind, model, signal, options, control)
    : fitModel(model, signal, options, control);
}
