import { median } from '../../numerics/statistics.ts';
import { STATUS } from './parameter-maps.ts';
import { STATUSES, type MapReport, type ParameterMaps, type Status } from './types.ts';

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
  const reasons: [Status, string][] = [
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
    warnings: reasons
      .filter(([status]) => statuses[status] > 0)
      .map(
        ([status, reason]) =>
          `${statuses[status]} of ${spectra} pixels ${statuses[status] > 1 ? 'are' : 'is'} ${reason}.`,
      ),
  };
}
