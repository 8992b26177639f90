import { scanningFacts } from '../../core/data/scanning.ts';
import { formatMeasured } from '../../core/data/units.ts';
import { holdsHeights } from '../../core/results/folder-mean.ts';
import type { Verdict } from '../../core/terraces/types.ts';
import type { BatchReport, ScanFacts, ScanUpdate } from '../../electron/ipc/batch.ts';
import type { Fact } from '../shell/facts.ts';
import { describeSize } from '../views/scale.ts';

/** One file of a folder, with all that is known of it so far. It is replaced, never changed. */
export type Scan = ScanUpdate & { name: string };

export const reportOf = ({ result }: Scan): BatchReport | undefined =>
  result && 'report' in result ? result.report : undefined;

/** Why the file has no fit, unless it is only waiting for one. */
export const failureOf = ({ result, unreadable }: Scan): string | undefined =>
  result ? ('error' in result ? result.error : undefined) : unreadable;

export const isCancelled = ({ result }: Scan): boolean => !!result && 'cancelled' in result;

/** However well a rendering's brightness is fitted, it gives no step. */
export function verdictOf(scan: Scan): Verdict | undefined {
  const report = reportOf(scan);
  return report && (holdsHeights(report) ? report.verdict : 'none');
}

export function describeStep(scan: Scan): string | undefined {
  const report = reportOf(scan);
  if (!report?.unitStep || !holdsHeights(report)) return undefined;
  return formatMeasured(report.unitStep.value, report.unitStep.std, report.unit);
}

/** In a word or two, for a scan that has no step to show. */
export function describeState(scan: Scan): string {
  const report = reportOf(scan);
  if (report) return holdsHeights(report) ? 'No step' : 'Not heights';
  if (isCancelled(scan)) return 'Cancelled';
  return failureOf(scan) ? 'Failed' : 'Waiting…';
}

/** In metres where the file has a scale, and otherwise in pixels. */
export const describeScanSize = (facts: ScanFacts): string =>
  describeSize({ ...facts, frames: 1 } as Parameters<typeof describeSize>[0]).at(-1) ?? '';

export const settingsOf = ({ facts }: Scan): Fact[] =>
  facts ? [['Size', describeScanSize(facts)], ...scanningFacts(facts.scanning)] : [];
