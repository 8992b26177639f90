import { DOUBTFUL_FACTOR } from '../../results/verdict.ts';
import type { Session } from '../../session/session.ts';
import { surveyStep } from '../../terraces/hands-free/survey.ts';
import type { Control, LevelInput, LevelReport, SurveyRow } from '../../terraces/types.ts';
import { calibrateSession, scaleMeasured } from '../calibration/calibrate.ts';
import {
  reportCalibration,
  type CalibrationReport,
  type TrueStep,
} from '../calibration/known-step.ts';

/** What may be asked for beyond the fit. None of it steers the fit. */
export interface Extras {
  survey?: boolean;
  knownStep?: TrueStep;
  applyCalibration?: boolean;
}

export interface FileReport extends LevelReport {
  unit: string;
  zFactor?: number;
  survey?: SurveyRow[];
  calibration?: CalibrationReport | null;
}

/** Completes the report of a session just fitted from `input`, and calibrates both if asked. */
export function addExtras(
  fitted: Session,
  input: LevelInput,
  { survey: wantsSurvey, knownStep, applyCalibration = false }: Extras = {},
  control?: Control,
): { session: Session; report: FileReport } {
  const reportOf = (session: Session): LevelReport => session.terraces!.result!.report;
  const found = reportOf(fitted);
  const measured = found.unitStep && { ...found.unitStep, unit: fitted.dataset.unit };
  const { calibration, warnings = [] } = knownStep
    ? reportCalibration(measured, knownStep, applyCalibration)
    : {};
  found.warnings.push(...warnings);
  if (calibration && found.verdict === 'check') found.warnings.push(DOUBTFUL_FACTOR);
  const rows = wantsSurvey ? runSurvey(input, found, control) : undefined;

  const factor = calibration?.applied ? calibration.factor : 1;
  const session = calibration?.applied ? calibrateSession(fitted, factor) : fitted;
  const survey = rows?.map((row) => ({
    ...row,
    unitStep: scaleMeasured(row.unitStep, factor),
    residual: row.residual * factor,
  }));
  const { dataset, zFactor } = session;
  return {
    session,
    report: { unit: dataset.unit, ...reportOf(session), zFactor, survey, calibration },
  };
}

/** Adds its time and its warnings to `report`. */
function runSurvey(input: LevelInput, report: LevelReport, control?: Control): SurveyRow[] {
  if (!report.unitStep) {
    report.warnings.push('There is no unit step to survey.');
    return [];
  }
  const startedAt = performance.now();
  const rows = control?.isCancelled?.() ? [] : surveyStep(input, control);
  report.seconds += (performance.now() - startedAt) / 1000;
  if (control?.isCancelled?.())
    report.warnings.push('The survey was cancelled, and is incomplete.');
  return rows;
}
