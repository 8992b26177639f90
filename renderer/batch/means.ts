import { formatMeasured, formatQuantity } from '../../core/data/units.ts';
import { meanStep } from '../../core/terraces/mean-step.ts';
import type { Measured, Verdict } from '../../core/terraces/types.ts';
import type { BatchResult } from '../../electron/ipc/batch.ts';
import { count } from '../shell/text.ts';

const NOTABLE_SCATTER = 1.5;

/** The step of a finished fit that has an error to weigh it by. */
export function stepOf(
  result?: BatchResult,
): (Measured & { unit: string; verdict: Verdict; warned: boolean }) | undefined {
  if (!result || 'error' in result) return undefined;
  const { unitStep, stop, unit, verdict, warnings } = result.report;
  const counts = unitStep && unitStep.std > 0 && stop === 'converged';
  return counts ? { ...unitStep, unit, verdict, warned: warnings.length > 0 } : undefined;
}

/** One for each unit, since steps in different units cannot be averaged. */
export function meansOf(
  results: BatchResult[],
): { value: string; of: string; warnings: string[] }[] {
  const all = results.flatMap((result) => stepOf(result) ?? []);
  const cancelled = results.filter((result) => 'cancelled' in result).length;
  return [...new Set(all.map(({ unit }) => unit))]
    .sort()
    .reverse()
    .map((unit) => {
      const steps = all.filter((step) => step.unit === unit);
      const { mean, scatter, range } = meanStep(steps);
      const [low, high] = range.map((step) => formatQuantity(step, unit));
      const doubtful = steps.filter(({ verdict }) => verdict === 'check').length;
      const warned = steps.filter((step) => step.warned && step.verdict !== 'check').length;
      const warnings = [
        mean &&
          doubtful > 0 &&
          `The mean includes ${count(doubtful, 'scan')} whose verdict is “check”. Look at ${doubtful === 1 ? 'it' : 'them'} before you use the mean, or untick ${doubtful === 1 ? 'it' : 'them'}.`,
        !mean &&
          `The steps run from ${low} to ${high}, too far apart for one mean. Untick the scans of other surfaces, or with double steps.`,
        mean &&
          scatter > NOTABLE_SCATTER &&
          `The steps scatter ${scatter.toFixed(1)} times as much as their errors predict, so the mean’s error is enlarged that much.`,
        mean &&
          cancelled > 0 &&
          `The mean leaves out ${count(cancelled, 'file')} that you cancelled.`,
        mean && warned > 0 && `The mean includes ${count(warned, 'sound scan')} with a warning.`,
      ];
      return {
        value: mean ? formatMeasured(mean.value, mean.std, unit) : 'none',
        of: `of ${count(steps.length, 'scan')}${unit ? '' : ' without a unit'}`,
        warnings: warnings.filter((warning) => typeof warning === 'string'),
      };
    });
}
