import { formatMeasured, formatQuantity } from '../core/data/units.ts';
import type { CalibrationReport } from '../core/jobs/calibration/known-step.ts';
import type { FileReport } from '../core/jobs/levelling/level-extras.ts';
import { remarksOf, type Remark } from '../core/results/remarks.ts';
import { removedFaults } from '../core/results/removed.ts';
import { findingsShown, terracesShown } from '../core/results/shown-tables.ts';
import { surfaceFacts } from '../core/results/surface-facts.ts';
import { VERDICT_WORDS } from '../core/results/verdict.ts';
import type { Measured, RowModel, StopReason } from '../core/terraces/types.ts';
import { alternativeFlags } from './alternative-flags.ts';
import { withFlags } from './flag-names.ts';
import { oneLine, table } from './print.ts';

const STOPS: Record<StopReason, string> = {
  converged: 'converged',
  'max-iterations': 'not converged',
  cancelled: 'cancelled',
};

const ROWS: Record<RowModel, string> = {
  none: 'no line offsets',
  offset: 'line offsets',
  tilt: 'line offsets and slopes',
};

const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? '' : 's'}`;

export function reportLines(file: string, report: FileReport, out?: string): string[] {
  const { terraces, unit, stop, iterations, seconds } = report;
  const { warnings, notes } = remarksOf(report);
  const tables = [terracesShown(report, unit), ...findingsShown(report, unit)];
  return [
    `${oneLine(file)}: ${count(terraces.length, 'terrace')}`,
    ...table(findings(report)),
    ...tables.flatMap(({ title, headings, rows }) => [
      '',
      `  ${title}`,
      ...table([headings, ...rows]),
    ]),
    '',
    ...table([
      ...surfaceFacts(report.surface, unit),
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
    ...warnings.flatMap((warning) => remarkLines('Warning', warning, report)),
    ...notes.flatMap((note) => remarkLines('Note', note, report)),
  ];
}

function findings(report: FileReport): string[][] {
  const { verdict, unitStep, localStep, unit } = report;
  const measured = ({ value, std }: Measured): string => formatMeasured(value, std, unit);
  const removed = removedFaults(report.background);
  return [
    ['Verdict', VERDICT_WORDS[verdict]],
    ['Unit step', unitStep ? measured(unitStep) : 'none'],
    ...(localStep ? [['Local step', `${measured(localStep)}, from the edges alone`]] : []),
    ...(removed.length > 0 ? [['Removed', removed.join(', ')]] : []),
  ];
}

function remarkLines(kind: string, { message, alternative }: Remark, report: FileReport): string[] {
  const line = `  ${kind}: ${oneLine(withFlags(message))}`;
  if (!alternative) return [line];
  const { label, settings } = alternative;
  // Flags are read before a calibration is applied, so they take the heights as they were.
  const applied = report.calibration?.applied ? report.calibration : undefined;
  const stepNear = settings.stepNear && settings.stepNear / (applied?.factor ?? 1);
  const flags = alternativeFlags({ ...settings, stepNear }, applied?.measured.unit ?? report.unit);
  return [line, `    ${oneLine(label)}: run again with ${flags}`];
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
    ROWS[rows],
    // Without creep or offsets the order plays no part, and the data cannot tell it.
    ...(creep.length > 0 || rows !== 'none' ? [`scan order ${scan}`] : []),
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
