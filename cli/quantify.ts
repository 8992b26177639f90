import { availableParallelism } from 'node:os';
import { formatMeasured, shortNumber } from '../core/data/units.ts';
import type { QuantifyReport, Share } from '../core/fitting/quantify/types.ts';
import { quantifyFile, type QuantifyRequest } from '../core/jobs/elements/quantify-file.ts';
import { withFlags } from './flag-names.ts';
import { oneLine, printJson, printLines, table, warningLines } from './print.ts';
import { spawnWorker } from './workers.ts';

interface Flags extends Omit<QuantifyRequest, 'path' | 'standards'> {
  standard?: QuantifyRequest['standards'];
  workers?: number;
  json?: boolean;
}

export async function runQuantify(path: string, flags: Flags): Promise<void> {
  const { standard: standards, workers: threads = availableParallelism(), json, ...rest } = flags;
  const report = await quantifyFile({ ...rest, path, standards }, { spawn: spawnWorker, threads });
  if (json) return printJson(report);
  printLines([
    oneLine(
      `${path}: ${report.method}${report.pixels > 1 ? `, the sum of ${report.pixels} pixels` : ''}`,
    ),
    ...describe(report),
    ...report.diagnostics
      .filter(({ severity }) => severity === 'info')
      .map(({ message }) => `  ${oneLine(withFlags(message))}`),
    ...warningLines(report.warnings),
    ...(flags.out === undefined ? [] : [`  Results are in ${oneLine(flags.out)}`]),
  ]);
}

const percent = (fraction: number, std: number): string =>
  formatMeasured(100 * fraction, 100 * std, '');

function cellsOf(share: Share): string[] {
  if (!share.detected)
    return [`below ${shortNumber(100 * share.detectionLimit, 2)}`, 'not found', ''];
  return [
    percent(share.weightFraction, share.weightStd),
    percent(share.atomicFraction, share.atomicStd),
    `± ${shortNumber(100 * share.weightCountingStd, 2)}`,
  ];
}

function describe({
  composition,
  verdict,
  method,
  total,
  redChisq,
  relativeThickness,
  artefacts = [],
}: QuantifyReport): string[] {
  return [
    ...table([
      ['Element', 'From', 'Weight %', 'Atomic %', 'Counting alone (weight %)'],
      ...Object.entries(composition).map(([symbol, share]) => [
        symbol,
        share.signal,
        ...cellsOf(share),
      ]),
    ]),
    ...table([
      ['Verdict', verdict === 'sound' ? 'Sound' : 'Check: look first'],
      ['Total', method === 'standards' ? `${(100 * total).toFixed(1)} %` : 'normalised to 100 %'],
      ['χ² per channel', shortNumber(redChisq, 3)],
      ...artefacts.map(({ name, energy }) => [
        'No element',
        `${name}, at ${Math.round(energy)} eV`,
      ]),
      ...(relativeThickness === undefined ? [] : [['t/λ', shortNumber(relativeThickness, 2)]]),
    ]),
  ];
}
