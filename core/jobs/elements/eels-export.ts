import { eelsResults } from '../../fitting/eels/analysis.ts';
import type { FitWork } from '../../session/session.ts';
import { formatCsv } from '../../results/csv.ts';

/** The text of edges.csv, for a fitted EELS spectrum. */
export function formatEdges({ analysis, model, report }: FitWork): string | undefined {
  if (analysis?.kind !== 'eels' || !report) return undefined;
  return formatCsv(
    ['edge', 'intensity', 'std', 'onset', 'atomicFraction', 'atomicStd'],
    Object.entries(eelsResults(model, report).edges).map(([edge, found]) => ({ edge, ...found })),
  );
}
