import { fitEdsFile, type EdsReport } from '../core/jobs/eds-file.ts';
import { isWholeMap } from '../core/jobs/fit-file.ts';
import { fitMapFile } from '../core/jobs/fit-map-file.ts';
import { openAny } from '../core/jobs/open-any.ts';
import type { EdsFlags } from './eds-flags.ts';
import { fitRequestOf } from './fit-flags.ts';
import { runWithFlags } from './fit-map.ts';
import { hasMapFlags } from './map-flags.ts';
import { oneLine, printJson, printLines, warningLines } from './print.ts';

export async function runEds(path: string, flags: EdsFlags): Promise<void> {
  if (flags.shard)
    throw new Error(
      '--shard is for `ledge fit`: give it the model.json that `ledge eds --pixel 0,0 --out` writes, and --noise counts',
    );
  const given = fitRequestOf(path, flags);
  const opened = await openAny(path, given);
  if (hasMapFlags(flags) && !isWholeMap(given, opened.session))
    throw new Error('one spectrum is to be fitted; --strategy, --mask and the like are for maps');
  const report = await fitEdsFile(
    given,
    opened,
    { ...flags, ranges: flags.range, maskPath: flags.mask },
    (request, calibrated) =>
      runWithFlags(request, flags, (full, options) => fitMapFile(full, calibrated, options)),
  );
  if (flags.json) return printJson(report);
  printLines([
    oneLine(`${path}: ${report.stop}`),
    ...describe(report).map((line) => `  ${line}`),
    ...warningLines(report.warnings),
    ...(flags.out === undefined ? [] : [`  Results are in ${oneLine(flags.out)}`]),
  ]);
}

function describe(report: EdsReport): string[] {
  const { lines, composition = {}, unexplained, calibrations, resolution } = report;
  const withError = (value: number, std: number, digits: number): string =>
    `${value.toFixed(digits)}${Number.isFinite(std) ? ` ± ${std.toFixed(digits)}` : ''}`;
  return [
    ...('spectra' in report
      ? [
          `${report.fitted} of ${report.spectra} pixels fitted, ${report.failed} failed. In their sum:`,
        ]
      : []),
    ...Object.entries(lines).map(
      ([name, { intensity, std }]) => `${name.padEnd(6)} ${withError(intensity, std, 1)} counts`,
    ),
    ...Object.entries(composition).map(
      ([element, share]) =>
        `${element.padEnd(6)} ${withError(100 * share.weightFraction, 100 * share.weightStd, 2)} wt %, ${withError(100 * share.atomicFraction, 100 * share.atomicStd, 2)} at %`,
    ),
    `Resolution ${resolution.toFixed(1)} eV`,
    ...calibrations.map(
      ({ kind, value, std }) =>
        `Calibrated ${kind}: ${kind === 'scale' ? `× ${withError(value, std, 5)}` : `${withError(value, std, 2)} eV`}`,
    ),
    ...unexplained.map(
      ({ energy, candidates }) =>
        `Unexplained peak at ${Number(energy.toPrecision(4))}: ${candidates.join(', ') || 'no known line'}`,
    ),
  ];
}
