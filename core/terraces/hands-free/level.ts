import { commonStep } from '../jackknife.ts';
import { buildResult } from '../report.ts';

import type { CrewControl } from '../solver/band.ts';
import { accumulate } from '../solver/pass.ts';
import { describeStaircase } from '../staircase.ts';
import type { LevelInput, LevelResult } from '../types.ts';
import { fitWarnings } from '../warnings.ts';
import { doubts, isTooUncertain } from './doubts.ts';
import { finalMap } from './final-map.ts';
import { measure } from './measure.ts';
import type { SegmentMemo } from './memo.ts';
import { withStrayLinesLevelled } from './stray-lines.ts';
import { uncertainty } from './uncertainty.ts';

/** Levels a scan, choosing from the data whatever the settings leave open. */
export function levelHandsFree(
  input: LevelInput,
  control: CrewControl,
  memo?: SegmentMemo,
): LevelResult {
  const startedAt = performance.now();
  const measured = measure(input, control, memo);
  const { fit, labelled, surroundings } = measured;
  const { frame } = labelled;

  const staircase = describeStaircase(fit);
  const step =
    fit.state.prior?.unitStep ?? (staircase.rungs ? commonStep(fit, staircase.rungs) : NaN);
  const errors = uncertainty(measured, staircase);
  const levelled = withStrayLinesLevelled(frame, fit.state, labelled.labels, surroundings);
  const { segmentation, shares } = finalMap(measured, levelled, staircase.order);
  const state = {
    ...levelled,
    terraces: fit.state.terraces.map((terrace, k) => ({ ...terrace, weight: shares[k] })),
  };

  const sums = {
    ...fit.sums,
    logLikelihood: accumulate({ frame }, state, { only: labelled.labels }).logLikelihood,
  };

  const findings = {
    approach: 'hands-free' as const,
    solution: { ...fit, state, sums },
    staircase,
    step: isTooUncertain(measured, step, errors.step) ? NaN : step,
    errors,
  };
  const warnings = [...doubts(measured, step, errors.step), ...fitWarnings(findings)];
  const result = buildResult(frame, { ...findings, warnings }, startedAt);
  return {
    ...result,
    report: { ...result.report, edgeWidth: surroundings.edgeWidth },
    segmentation,
  };
}
