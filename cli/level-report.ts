import { formatMeasured, formatQuantity } from '../core/data/units.ts';
import type { CalibrationReport } from '../core/jobs/known-step.ts';
import type { FileReport } from '../core/jobs/level-extras.ts';
import type { StopReason } from '../core/terraces/types.ts';
import { oneLine, table, warningLines } from './print.ts';

const STOPS: Record<StopReason, string> = {
  converged: 'converged',
  'max-iterations': 'not converged',
  cancelled: 'cancelled',
};

const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? '' : 's'}`;

export function reportLines(file: string, report: FileReport, out?: string): string[] {
  const { terraces, unitStep, unit, stop, iterations, seconds } = report;
  const rows = terraces.map((terrace, k) => [
    String(k + 1),
    String(terrace.level),
    k === 0 ? '0' : formatMeasured(terrace.height, terrace.std, unit),
    formatQuantity(terrace.deviation, unit),
    formatQuantity(terrace.scale, unit),
    `${(100 * terrace.fraction).toFixed(1)} %`,
  ]);
  return [
    `${oneLine(file)}: ${count(terraces.length, 'terrace')}`,
    ...table([['Terrace', 'Level', 'Height', 'Deviation', 'Scale', 'Area'], ...rows]),
    '',
    ...table([
      ['Unit step', unitStep ? formatMeasured(unitStep.value, unitStep.std, unit) : 'none'],
      ...(unit ? [] : [['Unit', "not given; heights are in the file's own numbers"]]),
      ...(report.calibration ? [['Calibration', describeCalibration(report.calibration)]] : []),
      ...(report.zFactor
        ? [['Heights', `calibrated: the file's values × ${formatQuantity(report.zFactor, '')}`]]
        : []),
      ['Method', describeMethod(report)],
      ['Background', describeBackground(report)],
      ['Fit', `${STOPS[stop]} after ${count(iterations, 'iteration')}, ${seconds.toFixed(2)} s`],
      ...(out ? [['Written to', out]] : []),
    ]),
    ...surveyLines(report),
    ...warningLines(report.warnings),
  ];
}

function describeBackground({ background, unit }: FileReport): string {
  const { degree, decay, rows, scan } = background;
  const creep = decay.map(
    ({ kind, tau, coef }) =>
      `${kind} creep of ${formatQuantity(coef, unit)} with τ = ${formatQuantity(tau, 'pixels')}`,
  );
  return [
    `degree ${degree}`,
    ...(creep.length > 0 ? creep : ['no creep']),
    rows === 'offset' ? 'line offsets' : 'no line offsets',
    // Without creep or offsets the order plays no part, and the data cannot tell it.
    ...(creep.length > 0 || rows === 'offset' ? [`scan order ${scan}`] : []),
  ].join(', ');
}

function describeMethod({ approach, distribution, edgeWidth }: FileReport): string {
  return [
    approach === 'mixture' ? 'plain mixture' : 'hands-free',
    `${distribution} distribution`,
    ...(edgeWidth === undefined ? [] : [`edge width ${count(edgeWidth, 'pixel')}`]),
  ].join(', ');
}

function describeCalibration(calibration: CalibrationReport): string {
  const { surface, knownStep, measured, factor, std, applied } = calibration;
  const known = `${formatQuantity(knownStep, 'm')}${surface ? ` of ${surface}` : ''}`;
  const ratio = `${known} over ${formatMeasured(measured.value, measured.std, measured.unit)} measured`;
  const per = measured.unit === 'm' ? '' : ` m per ${measured.unit || 'unit of the file'}`;
  return `factor ${formatMeasured(factor, std, '')}${per} (${ratio}), ${applied ? 'applied' : 'not applied'}`;
}

/** Degrees down, edge widths across. */
function surveyLines({ survey = [], unit }: FileReport): string[] {
  if (survey.length === 0) return [];
  const degrees = [...new Set(survey.map((row) => row.degree))];
  const widths = [...new Set(survey.map((row) => row.edgeWidth))];
  const cell = (degree: number, width: number): string => {
    const step = survey.find((row) => row.degree === degree && row.edgeWidth === width)?.unitStep;
    return step ? formatMeasured(step.value, step.std, unit) : '–';
  };
  return [
    '',
    '  Survey of the unit step, with its sampling error alone',
    ...table([
      ['Degree', ...widths.map((width) => `Edge width ${width}`)],
      ...degrees.map((degree) => [String(degree), ...widths.map((width) => cell(degree, width))]),
    ]),
  ];
}
