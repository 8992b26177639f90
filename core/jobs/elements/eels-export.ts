import type { Dataset } from '../../data/dataset.ts';
import { eelsMaps, eelsResults } from '../../fitting/eels/analysis.ts';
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

/** By file name, for a fitted EELS map. */
export function fractionPictures(dataset: Dataset, work: FitWork): [string, Float32Array][] {
  const { analysis, model, maps, lowLosses, options, variances } = work;
  if (analysis?.kind !== 'eels' || !maps) return [];
  const conditions = { lowLosses, loss: options.loss, variance: options.variance ?? variances };
  return Object.entries(eelsMaps(dataset, model, maps, conditions)).flatMap(([element, fields]) =>
    Object.entries(fields).map(([field, { data }]): [string, Float32Array] => [
      `${element}.${field}`,
      Float32Array.from(data),
    ]),
  );
}
