import { commonStep } from '../jackknife.ts';
import { buildResult } from '../report.ts';

import type { CrewControl } from '../solver/band.ts';
import { accumulate } from '../solver/pass.ts';
import { staircaseOf } from './staircase-of.ts';
import { localStep } from './local-step.ts';
import { byLines } from './rasters.ts';
import { levelledOf } from '../solver/line-background.ts';
import { scaleArtefacts } from './artefacts/artefacts.ts';
import type { LevelInput, LevelResult } from '../types.ts';
import { fitWarnings } from '../warnings.ts';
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

  const staircase = staircaseOf(measured);
  const step =
    fit.state.prior?.unitStep ?? (staircase.rungs ? commonStep(fit, staircase.rungs) : NaN);
  const errors = uncertainty(measured, staircase);
  const local =
    staircase.rungs &&
    localStep(
      byLines(frame, levelledOf(frame, fit.state)),
      labelled.labels,
      staircase.rungs,
      surroundings.edgeWidth,
    );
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
    step: step,
    errors,
  };
  const warnings = [...fitWarnings(findings)];
  const result = buildResult(frame, { ...findings, warnings }, startedAt);
  return {
    ...result,
    parameters: {
      ...result.parameters,
      background: {
        ...result.parameters.background,
        ...scaleArtefacts(measured.artefacts, frame.deviation),
      },
    },
    report: {
      ...result.report,
      edgeWidth: surroundings.edgeWidth,
      localStep: local && {
        value: local.value * frame.deviation,
        std: local.std * frame.deviation,
      },
      dislocations: measured.segmented.dislocations,
      otherLevels: measured.segmented.otherLevels,
    },
    segmentation,
  };
}
