import { parseScanOrder } from '../data/scan-order.ts';
import { fitDiagnostics, info, warning } from './diagnostics.ts';
import { commonStep } from './jackknife.ts';
import { mixtureErrors } from './mixture-errors.ts';
import { buildResult } from './report.ts';
import type { SolverControl } from './solver/band.ts';
import { solve } from './solver/em.ts';
import { createFrame } from './solver/frame.ts';
import { describeStaircase } from './staircase.ts';
import { startingState } from './start.ts';
import type { LevelInput, LevelResult } from './types.ts';

/** Kohsaka's mixture model, in which a pixel's terrace depends on its height alone. */
export function levelMixture(input: LevelInput, control: SolverControl): LevelResult {
  const startedAt = performance.now();
  const { image, roi, settings = {}, start } = input;
  const scan = parseScanOrder(settings.scan ?? start?.background.scan ?? 'lbx');
  const frame = { ...createFrame(image, scan, roi), sumBands: control.sumBands };
  const solution = solve({ frame }, startingState(frame, input), settings, control);

  const staircase = describeStaircase(solution);
  const step =
    solution.state.prior?.unitStep ??
    (staircase.rungs ? commonStep(solution, staircase.rungs) : NaN);
  const errors = mixtureErrors(frame, solution, staircase, step);
  const findings = {
    approach: 'mixture' as const,
    solution,
    staircase,
    step,
    errors,
  };
  const diagnostics = fitDiagnostics(findings);
  if (solution.state.terraces.length === 1)
    diagnostics.push(
      warning('one-terrace', 'There is only one terrace, so there is no step to measure.'),
    );
  if (!errors) {
    diagnostics.push(
      warning(
        'speckled',
        'The terraces are mixed up pixel by pixel rather than forming areas, so the heights are doubtful and have no error bars.',
      ),
    );
  }
  if (!Number.isNaN(step))
    diagnostics.push(
      info(
        'plain-mixture',
        'The plain mixture does not check its step against the edges. Look at the terrace map.',
      ),
    );
  return buildResult(frame, { ...findings, diagnostics }, startedAt);
}
