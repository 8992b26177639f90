import { commonStep } from '../jackknife.ts';
import { buildResult } from '../report.ts';
import { toImageOrder } from '../solver/frame.ts';
import { accumulate } from '../solver/pass.ts';
import { describeStaircase } from '../staircase.ts';
import type { Control, LevelInput, LevelResult, Segmentation } from '../types.ts';
import { fitWarnings } from '../warnings.ts';
import { doubts, isTooUncertain } from './doubts.ts';
import { measure, type Measured } from './measure.ts';
import { withStrayLinesLevelled } from './stray-lines.ts';
import { uncertainty } from './uncertainty.ts';

/** Levels a scan, choosing from the data whatever the settings leave open. */
export function levelHandsFree(input: LevelInput, control: Control): LevelResult {
  const startedAt = performance.now();
  const measured = measure(input, control);
  const { fit, labelled, surroundings } = measured;
  const { frame } = labelled;

  const staircase = describeStaircase(fit);
  const step =
    fit.state.prior?.unitStep ?? (staircase.rungs ? commonStep(fit, staircase.rungs) : NaN);
  const errors = uncertainty(measured, staircase);
  const { segmentation, shares } = terraceMap(measured, staircase.order);
  const state = {
    ...withStrayLinesLevelled(frame, fit.state, labelled.labels, surroundings),
    terraces: fit.state.terraces.map((terrace, k) => ({ ...terrace, weight: shares[k] })),
  };
  const { logLikelihood } = accumulate({ frame }, state);

  const findings = {
    approach: 'hands-free' as const,
    solution: { ...fit, state },
    staircase,
    step: isTooUncertain(step, errors.step) ? NaN : step,
    errors,
    logLikelihood,
  };
  const warnings = [...doubts(measured, step, errors.step), ...fitWarnings(findings)];
  const result = buildResult(frame, { ...findings, warnings }, startedAt);
  return {
    ...result,
    report: { ...result.report, edgeWidth: surroundings.edgeWidth },
    segmentation,
  };
}

/** In the picture's order, numbered from the lowest; and each terrace's share of the labelled area. */
function terraceMap(
  { labelled, surroundings }: Measured,
  order: number[],
): { segmentation: Segmentation; shares: number[] } {
  const { frame, labels: usable } = labelled;
  const { width, height } = frame;
  const numbers = [0, ...order.map((_, k) => order.indexOf(k) + 1)];
  const areas = new Float64Array(numbers.length);
  const labels = toImageOrder(frame, surroundings.labels.data, new Uint16Array(usable.length));
  for (let n = 0; n < labels.length; n++) {
    areas[labels[n]]++;
    labels[n] = numbers[labels[n]];
  }
  const used = toImageOrder(
    frame,
    usable.map((label) => Math.min(label, 1)),
    new Uint8Array(usable.length),
  );
  return {
    segmentation: { labels: { width, height, data: labels }, used: { width, height, data: used } },
    shares: order.map((_, k) => areas[k + 1] / (labels.length - areas[0])),
  };
}
