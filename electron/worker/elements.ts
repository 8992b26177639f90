import type { Dataset } from '../../core/data/dataset.ts';
import type { EdsCalibration } from '../../core/fitting/eds/analysis.ts';
import { linesIn } from '../../core/fitting/eds/build.ts';
import { matchKFactors } from '../../core/fitting/eds/composition.ts';
import { compositionMaps } from '../../core/fitting/eds/maps.ts';
import { eelsMaps } from '../../core/fitting/eels/analysis.ts';
import { elementIn } from '../../core/fitting/eels/edges.ts';
import { quantifiedEdges } from '../../core/fitting/eels/quantify.ts';
import { signalOf } from '../../core/fitting/signal.ts';
import type { BuildEelsRequest, BuiltEels } from '../../core/jobs/elements/eels.ts';
import { coreJobs } from '../../core/jobs/jobs.ts';
import type { FitWork } from '../../core/session/session.ts';
import type { Requests } from '../ipc/requests.ts';
import type { FractionMap } from '../ipc/types.ts';
import { placeOf, type Origin } from './fitting.ts';
import { datasetAt } from './places.ts';
import { shared } from './read.ts';

export function calibrateChannel(
  request: Origin & Omit<Requests['calibrateEds'], 'channel'>,
): EdsCalibration {
  const dataset = datasetAt(request.dataset, placeOf(request));
  return coreJobs.calibrateEds({ ...request, dataset, signal: signalOf(dataset) });
}

export async function buildChannelEels(request: BuildEelsRequest): Promise<BuiltEels> {
  const { lowLosses, ...built } = await coreJobs.buildEels(request);
  return { ...built, lowLosses: lowLosses && shared(lowLosses) };
}

/** The composition in each pixel of a fitted map, as its export has it. */
export function fractionMaps({
  dataset,
  fitting,
}: {
  dataset: Dataset;
  fitting: FitWork;
}): FractionMap[] {
  const { analysis, model, maps, options, variances, lowLosses } = fitting;
  if (!analysis || !maps) return [];
  if (analysis.kind === 'eels') {
    const conditions = { lowLosses, loss: options.loss, variance: options.variance ?? variances };
    const found = eelsMaps(dataset, model, maps, conditions);
    return quantifiedEdges(model).map((edge) => {
      const element = elementIn(edge);
      const { atomicFraction: values, atomicStd: stds } = found[element];
      return { element, from: edge.name, by: 'atomic', values: values.data, stds: stds.data };
    });
  }
  const { kFactors = {} } = analysis;
  if (Object.keys(kFactors).length === 0) return [];
  const found = compositionMaps(dataset, model, maps, kFactors);
  const families = linesIn(model).filter(
    ({ component, line }) => component.active && line.name === line.alpha,
  );
  return matchKFactors(
    families.map(({ line }) => line.name),
    kFactors,
  ).flatMap(({ element, line }) =>
    (['weight', 'atomic'] as const).map((by) => ({
      element,
      from: line,
      by,
      values: found[element][`${by}Fraction`].data,
      stds: found[element][`${by}Std`].data,
    })),
  );
}
