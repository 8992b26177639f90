import { formatMeasured, formatQuantity } from '../core/data/units.ts';
import type { FileReport } from '../core/jobs/level-file.ts';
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
    formatQuantity(terrace.scale, unit),
    `${(100 * terrace.fraction).toFixed(1)} %`,
  ]);
  return [
    `${oneLine(file)}: ${count(terraces.length, 'terrace')}`,
    ...table([['Terrace', 'Level', 'Height', 'Scale', 'Area'], ...rows]),
    '',
    ...table([
      ['Unit step', unitStep ? formatMeasured(unitStep.value, unitStep.std, unit) : 'none'],
      ...(unit ? [] : [['Unit', "not given; heights are in the file's own numbers"]]),
      ['Background', describeBackground(report)],
      ['Fit', `${STOPS[stop]} after ${count(iterations, 'iteration')}, ${seconds.toFixed(2)} s`],
      ...(out ? [['Written to', out]] : []),
    ]),
    ...warningLines(report.warnings),
  ];
}

function describeBackground({ background, unit }: FileReport): string {
  const { degree, decay, rows, scan } = background;
  const alongScan = decay.map(
    ({ kind, tau, coef }) =>
      `${kind} creep of ${formatQuantity(coef, unit)} with τ = ${formatQuantity(tau, 'pixels')}`,
  );
  if (rows === 'offset') alongScan.push('line offsets');
  if (alongScan.length > 0) alongScan.push(`scan order ${scan}`);
  return [`degree ${degree}`, ...alongScan].join(', ');
}
