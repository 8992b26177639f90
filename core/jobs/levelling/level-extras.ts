import { heightMap, pixelSize } from '../../data/height-map.ts';
import { DOUBTFUL_FACTOR } from '../../results/verdict.ts';
import type { Session } from '../../session/session.ts';
import { addDiagnostics, warning } from '../../terraces/diagnostics.ts';
import { surveyStep } from '../../terraces/hands-free/survey.ts';
import { scaleSurveyRow } from '../../terraces/rescale.ts';
import { measureSurface, type Surface } from '../../terraces/surface/measure-surface.ts';
import type { Control, LevelInput, LevelReport, SurveyRow } from '../../terraces/types.ts';
import { calibrateSession } from '../calibration/calibrate.ts';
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
  surface: Surface;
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
  const { calibration, diagnostics = [] } = knownStep
    ? reportCalibration(measured, knownStep, applyCalibration)
    : {};
  addDiagnostics(found, diagnostics);
  if (calibration && found.verdict === 'check')
    addDiagnostics(found, [warning('doubtful-factor', DOUBTFUL_FACTOR)]);
  const rows = wantsSurvey ? runSurvey(input, found, control) : undefined;

  const factor = calibration?.applied ? calibration.factor : 1;
  const session = calibration?.applied ? calibrateSession(fitted, factor) : fitted;
  const survey = rows?.map((row) => scaleSurveyRow(row, factor));
  const { dataset, source, zFactor, terraces: work } = session;
  const { unit } = dataset;
  const surface = measureSurface(heightMap(dataset, source.frame), work!.result!, {
    pixelSize: pixelSize(dataset),
    unit,
    roi: work!.fittedRoi,
  });
  return {
    session,
    report: { unit, ...reportOf(session), surface, zFactor, survey, calibration },
  };
}

/** Adds its time and its warnings to `report`. */
function runSurvey(input: LevelInput, report: LevelReport, control?: Control): SurveyRow[] {
  if (!report.unitStep) {
    addDiagnostics(report, [warning('no-survey', 'There is no unit step to survey.')]);
    return [];
  }
  const startedAt = performance.now();
  const rows = control?.isCancelled?.() ? [] : surveyStep(input, control);
  report.seconds += (performance.now() - startedAt) / 1000;
  if (control?.isCancelled?.())
    addDiagnostics(report, [
      warning('survey-cancelled', 'The survey was cancelled, and is incomplete.'),
    ]);
  return rows;
}
