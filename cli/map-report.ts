import type { MapReport } from '../core/fitting/maps/types.ts';
import { oneLine, printJson, printLines, warningLines } from './print.ts';

export function printMapReport(
  subject: string,
  report: MapReport,
  { json, out }: { json?: boolean; out?: string },
): void {
  if (json) return printJson(report);
  const { spectra, fitted, failed, statuses, stop, seconds, warnings } = report;
  const masked = statuses.masked > 0 ? `, ${statuses.masked} masked` : '';
  printLines([
    oneLine(`${subject}: ${stop} after ${seconds.toFixed(2)} s`),
    `  ${fitted} of ${spectra} pixels fitted, ${failed} failed${masked}`,
    ...warningLines(warnings),
    ...(out === undefined ? [] : [`  Results are in ${oneLine(out)}`]),
  ]);
}
