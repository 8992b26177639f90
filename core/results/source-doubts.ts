import type { FileDiagnostic } from '../data/dataset.ts';
import { addDiagnostics } from '../terraces/diagnostics.ts';
import type { LevelReport } from '../terraces/types.ts';

/** The readers' codes for a picture of a scan, whose values need not follow its heights. */
export const RENDERINGS = ['colour-rendering', 'colour-table', 'lossy-compression'];

export const isRendering = ({ code }: FileDiagnostic): boolean => RENDERINGS.includes(code);

/** Puts what the reader said first in a report. However well a rendering fits, its step is doubtful. */
export function noteSource(report: LevelReport, diagnostics: FileDiagnostic[] = []): void {
  addDiagnostics(report, diagnostics, 'first');
  if (report.verdict === 'sound' && diagnostics.some(isRendering)) report.verdict = 'check';
}
