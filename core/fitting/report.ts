import { dot } from '../numerics/vectors.ts';
import { evaluateModel } from './evaluate.ts';
import { isUnweighted } from './solver/counting-noise.ts';
import type { Fitted, Fitter } from './solver/fitter.ts';
import { parameterStates } from './solver/parameter-map.ts';
import type { FitReport, FitStop, ModelState, ParameterResult, Signal } from './types.ts';

export interface Finished {
  start: ModelState;
  model: ModelState;
  signal: Signal;
  fitter: Fitter;
  fitted: Fitted;
  skipped: number;
}

const STOP_WARNINGS: Partial<Record<FitStop, string>> = {
  'max-iterations':
    'The fit had not converged when it reached its iteration limit. Fit again to go on.',
  stalled:
    'The fit stalled short of an optimum, so its values and errors are doubtful. Try other start values.',
  cancelled: 'The fit was cancelled before it converged, so its numbers are not final.',
};

/** A reduced χ² this many of its own deviations above 1, and above 2, means a poor model. */
const POOR_FIT = 5;

export function buildReport(finished: Finished): Omit<FitReport, 'objective' | 'seconds'> {
  const { model, fitter, fitted, skipped } = finished;
  const { map } = fitter.problem.model;
  const { chisq, dof, iterations, stop } = fitted;
  const active = model.components.flatMap((component) =>
    Object.keys(component.parameters).map(() => component.active),
  );
  const parameters = map.names.flatMap((name, p): [string, ParameterResult][] => {
    const unknown = map.free.indexOf(p);
    const std = map.dependsOn[p].length > 0 ? fitted.stds[p] : NaN;
    return active[p]
      ? [
          [
            name,
            {
              value: fitted.values[p],
              std,
              free: unknown >= 0,
              atBound: fitted.atBound.includes(unknown),
            },
          ],
        ]
      : [];
  });
  return {
    parameters: Object.fromEntries(parameters),
    chisq,
    redChisq: dof > 0 ? chisq / dof : NaN,
    dof,
    skipped,
    correlations: correlations(fitter, fitted),
    iterations,
    stop,
    warnings: warnings(finished),
  };
}

function correlations(
  { problem: { model } }: Fitter,
  { covariance, stds }: Fitted,
): FitReport['correlations'] {
  const { free, names } = model.map;
  const slopes = free.map((p) => model.parameterSlopes(p));
  const images = slopes.map((slope) => Float64Array.from(covariance, (row) => dot(row, slope)));
  return {
    names: free.map((p) => names[p]),
    matrix: free.map((p, j) => free.map((q, k) => dot(images[j], slopes[k]) / (stds[p] * stds[q]))),
  };
}

function warnings(finished: Finished): string[] {
  const { start, model, signal, fitter, fitted, skipped } = finished;
  const { free, names, twins } = fitter.problem.model.map;
  const { lossName, noise, optimizerName } = fitter.options;
  const { chisq, dof } = fitted;
  const list = (parameters: number[]): string => parameters.map((p) => names[p]).join(', ');
  const outside = (state: ModelState, parameters: number[]): number[] => {
    const states = parameterStates(state);
    return parameters.filter(
      (p) =>
        states[p].value < (states[p].min ?? -Infinity) ||
        states[p].value > (states[p].max ?? Infinity),
    );
  };
  const about = (parameters: number[], say: (list: string) => string): string | false =>
    parameters.length > 0 && say(list(parameters));
  const knowsNoise = lossName === 'poisson' || (lossName === 'ls' && signal.variance !== undefined);
  const noErrors = free.length > 0 && fitted.covariance.some((row) => row.some(Number.isNaN));

  return [
    STOP_WARNINGS[fitted.stop],
    skipped > 0 &&
      `${skipped} of the points in range ${skipped > 1 ? 'are' : 'is'} NaN and ${skipped > 1 ? 'were' : 'was'} skipped.`,
    about(
      outside(start, free),
      (some) => `The start value of ${some} was outside its bounds, and was moved to the nearest.`,
    ),
    about(
      fitted.atBound.map((j) => free[j]),
      (some) =>
        `${some} ended at a bound and has no error; the other errors take it as fixed there.`,
    ),
    about(
      fitted.undetermined.map((j) => free[j]),
      (some) =>
        `The data do not determine ${some}, so there is no error to give. Fix one of them, or remove the component.`,
    ),
    about(
      outside(
        model,
        twins.map(({ target }) => target),
      ),
      (some) =>
        `${some} follows its twin to a value outside its own bounds. Bound the parameter it follows instead.`,
    ),
    noise === 'counts' &&
      !isUnweighted({ loss: lossName, optimizer: optimizerName }, signal.variance !== undefined) &&
      'The noise setting "counts" is for plain least squares without a variance, and was not used.',
    noErrors && whyNoErrors(finished),
    knowsNoise &&
      free.length > 0 &&
      dof > 0 &&
      chisq / dof > Math.max(2, 1 + POOR_FIT * Math.sqrt(2 / dof)) &&
      `The reduced chi-squared is ${(chisq / dof).toPrecision(3)}: the model or the variance does not describe the data, so the errors are too small.`,
    losesDigits(finished) &&
      "The polynomial's coefficients cannot hold the fitted curve so far from x = 0. Lower its order, or shift the axis.",
  ].filter((warning) => typeof warning === 'string');
}

function whyNoErrors({ fitter: { options }, fitted }: Finished): string {
  if (options.lossName === 'custom')
    return 'There are no errors, because a custom loss says nothing about the noise.';
  if (fitted.dof === 0)
    return 'There are no errors, because there are no more points than free parameters.';
  if (options.lossName === 'huber')
    return "There are no errors, because hardly any residual is within Huber's delta. Raise it to about the noise.";
  return "There are no errors, because the model's derivatives are not finite here.";
}

/** Whether the reported parameters, evaluated afresh, miss the curve that was fitted. */
function losesDigits({ model, signal, fitter: { problem } }: Finished): boolean {
  if (!problem.model.terms.some(({ conditioned }) => conditioned)) return false;
  const { total } = evaluateModel(model, signal);
  const size = problem.prediction.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return problem.model.points.indices.some(
    (index, i) =>
      problem.observed.weights[i] > 0 &&
      Math.abs(total[index] - problem.prediction[i]) > 1e-4 * size,
  );
}
