import { join } from 'node:path';
import { formatCsv, type Cell } from '../../results/csv.ts';
import type { FileReport } from './level-extras.ts';
import { writeWhole } from '../files/write-file.ts';

export type FileOutcome = { file: string; out?: string } & (FileReport | { error: string });

const COLUMNS = [
  'file',
  'out',
  'terraces',
  'unitStep',
  'unitStepStd',
  'unit',
  'logLikelihood',
  'iterations',
  'stop',
  'seconds',
  'warnings',
  'error',
  'calibrationFactor',
  'calibrationStd',
  'verdict',
];

function summaryRow(outcome: FileOutcome): Record<string, Cell> {
  if ('error' in outcome) return outcome;
  const { file, out, unit, unitStep, logLikelihood, iterations, stop, seconds } = outcome;
  return {
    file,
    out,
    terraces: outcome.terraces.length,
    unitStep: unitStep?.value,
    unitStepStd: unitStep?.std,
    unit,
    logLikelihood,
    iterations,
    stop,
    seconds,
    warnings: outcome.warnings.join(' '),
    calibrationFactor: outcome.calibration?.factor,
    calibrationStd: outcome.calibration?.std,
    verdict: outcome.verdict,
  };
}

/** One row for each file, failed or not. */
export const summaryCsv = (outcomes: FileOutcome[]): string =>
  formatCsv(COLUMNS, outcomes.map(summaryRow));

export function writeSummary(dir: string, outcomes: FileOutcome[]): Promise<void> {
  return writeWhole(join(dir, 'summary.csv'), summaryCsv(outcomes));
}
