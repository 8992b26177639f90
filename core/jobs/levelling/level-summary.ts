import { join } from 'node:path';
import { formatCsv, type Cell } from '../../results/csv.ts';
import { whyLeftOut } from '../../results/folder-mean.ts';
import type { FileReport } from './level-extras.ts';
import { writeWhole } from '../files/write-file.ts';

export type FileOutcome = { file: string; out?: string } & (FileReport | { error: string });

/** What each column holds for a file that was levelled. Scripts rely on the order: add new ones at the end. */
const COLUMNS: Record<string, (report: FileReport & FileOutcome) => Cell> = {
  file: ({ file }) => file,
  out: ({ out }) => out,
  terraces: ({ terraces }) => terraces.length,
  unitStep: ({ unitStep }) => unitStep?.value,
  unitStepStd: ({ unitStep }) => unitStep?.std,
  unit: ({ unit }) => unit,
  logLikelihood: ({ logLikelihood }) => logLikelihood,
  iterations: ({ iterations }) => iterations,
  stop: ({ stop }) => stop,
  seconds: ({ seconds }) => seconds,
  warnings: ({ warnings }) => warnings.join(' '),
  error: () => undefined,
  calibrationFactor: ({ calibration }) => calibration?.factor,
  calibrationStd: ({ calibration }) => calibration?.std,
  verdict: ({ verdict }) => verdict,
  leftOutBecause: whyLeftOut,
};

function summaryRow(outcome: FileOutcome): Record<string, Cell> {
  if ('error' in outcome) return outcome;
  return Object.fromEntries(Object.entries(COLUMNS).map(([name, cell]) => [name, cell(outcome)]));
}

/** One row for each file, failed or not. */
export const summaryCsv = (outcomes: FileOutcome[]): string =>
  formatCsv(Object.keys(COLUMNS), outcomes.map(summaryRow));

export function writeSummary(dir: string, outcomes: FileOutcome[]): Promise<void> {
  return writeWhole(join(dir, 'summary.csv'), summaryCsv(outcomes));
}
