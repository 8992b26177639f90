import { addDiagnostics, info, warning } from '../terraces/diagnostics.ts';
import type { LevelReport, LevelSettings } from '../terraces/types.ts';
import { formatSteps } from './format-step.ts';
import { isSideways, placementOf } from './placement.ts';
import type { Step } from './types.ts';

/** Says in the report of a fit which steps came before it. One that its errors cannot allow for is a doubt. */
export function noteProcessing(
  report: LevelReport,
  settings: LevelSettings,
  steps: readonly Step[] = [],
): void {
  const all = formatSteps(steps);
  if (all.length === 0) return;
  const listed = (is: (step: Step) => boolean): string => formatSteps(steps.filter(is)).join('; ');
  const smoothing = listed(({ kind }) => kind === 'median' || kind === 'gaussian');
  // The fit gives back whatever was subtracted, if its own polynomial can take that form.
  const degreeOf = (step: Step): number =>
    step.kind === 'polynomial' ? step.degree : Number(['plane', 'points'].includes(step.kind));
  const bending = listed(
    (step) => ['rows', 'notch'].includes(step.kind) || degreeOf(step) > report.background.degree,
  );
  const advice = 'Compare with a fit in which that is switched off.';
  if (smoothing) {
    const message = `The scan was smoothed before the fit (${smoothing}). That hides noise and rounds the steps, so the errors and the roughness may be too small. ${advice}`;
    addDiagnostics(report, [warning('smoothed-before-fit', message)]);
  }
  if (bending) {
    const message = `Processing before the fit (${bending}) knows nothing of terraces, and may have taken away part of the steps. The errors do not allow for that. ${advice}`;
    addDiagnostics(report, [warning('flattened-before-fit', message)]);
  }
  const turned = isSideways(placementOf({ width: 1, height: 1 }, steps));
  const crossed = turned && !settings.scan && report.background.scan[2] === 'x';
  if (crossed) {
    const message =
      'The scan was turned, but the fit took its rows for the scan lines. Give the scan order.';
    addDiagnostics(report, [warning('turned-scan-lines', message)]);
  }
  addDiagnostics(report, [info('processed', `Processed before the fit: ${all.join('; ')}.`)]);
  if ((smoothing || bending || crossed) && report.verdict === 'sound') report.verdict = 'check';
}
