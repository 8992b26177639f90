import { dot } from '../numerics/vectors.ts';
import { diagnosed } from './diagnostics.ts';
import { diagnoseFit, type Finished } from './diagnose-fit.ts';
import type { Fitted, Fitter } from './solver/fitter.ts';
import type { FitReport, ParameterResult } from './types.ts';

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
    ...diagnosed(diagnoseFit(finished)),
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
