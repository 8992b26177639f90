import { median } from '../../numerics/statistics.ts';
import { diagnosed, fitWarning, type FitDiagnostic } from '../diagnostics.ts';
import { STATUS } from './parameter-maps.ts';
import { STATUSES, type MapReport, type ParameterMaps, type Status } from './types.ts';

/**
 * Residual variance over the noise's, above which a fit that converged has still missed something.
 * A good fit gives 1, and the margin is for the scatter of a short spectrum's estimate.
 */
const MAX_RESIDUAL_RATIO = 3;

/** Counts the pixels of each status, and says why any failed. */
export function describeMaps(
  maps: ParameterMaps,
  problem?: string,
): Omit<MapReport, 'stop' | 'seconds'> {
  const counts = STATUSES.map(() => 0);
  for (const code of maps.status) counts[code]++;
  const statuses = Object.fromEntries(
    STATUSES.map((status, code) => [status, counts[code]]),
  ) as Record<Status, number>;
  const poor = maps.misfit.filter((_, pixel) => maps.status[pixel] === STATUS['poor-fit']);
  const reasons: [Exclude<Status, 'fitted' | 'masked'>, string][] = [
    ['pending', 'not fitted yet'],
    ['empty', 'empty: every point in range is 0 or NaN'],
    ['bad-data', `unusable${problem ? `; in the first, ${problem}` : ''}`],
    ['not-converged', 'not converged: try other start values, or bounds'],
    [
      'poor-fit',
      `failed by the goodness test, with a median reduced chi-squared of ${median(poor).toPrecision(3)}. Their best fits are kept. Check the model and the variance, or widen the tolerance`,
    ],
  ];
  const spectra = maps.status.length;
  return {
    spectra,
    fitted: statuses.fitted,
    failed: spectra - statuses.fitted - statuses.masked - statuses.pending,
    statuses,
    ...diagnosed(
      reasons
        .filter(([status]) => statuses[status] > 0)
        .map(([status, reason]) => {
          const count = statuses[status];
          return fitWarning(
            `pixels-${status}`,
            `${count} of ${spectra} pixels ${count > 1 ? 'are' : 'is'} ${reason}.`,
            { pixels: { count, first: maps.status.indexOf(STATUS[status]) } },
          );
        }),
    ),
  };
}

/** Fitted pixels whose residual is far above the noise. multifit has no goodness test to fail them. */
export function diagnoseResiduals({ misfit, status }: ParameterMaps): FitDiagnostic[] {
  const isHigh = (value: number, pixel: number): boolean =>
    value > MAX_RESIDUAL_RATIO && status[pixel] === STATUS.fitted;
  const count = misfit.filter(isHigh).length;
  if (count === 0) return [];
  return [
    fitWarning(
      'pixels-high-residual',
      `In ${count} of the fitted pixels the residual's variance is over ${MAX_RESIDUAL_RATIO} times the noise's: the model misses something there, or lost a peak. Check them, or try SAMFire.`,
      { pixels: { count, first: misfit.findIndex(isHigh) } },
    ),
  ];
}
