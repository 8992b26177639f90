import { calibrateEds, type EdsCalibration } from '../../core/fitting/eds/analysis.ts';
import { signalOf } from '../../core/fitting/signal.ts';
import { buildEels, type BuildEelsRequest, type BuiltEels } from '../../core/jobs/elements/eels.ts';
import type { Requests } from '../ipc/requests.ts';
import { placeOf, type Origin } from './fitting.ts';
import { datasetAt } from './places.ts';
import { shared } from './read.ts';

export { fractionMaps } from '../../core/jobs/elements/fraction-maps.ts';

export function calibrateChannel(
  request: Origin & Omit<Requests['calibrateEds'], 'channel'>,
): EdsCalibration {
  const dataset = datasetAt(request.dataset, placeOf(request), 'eds');
  return calibrateEds({ ...request, dataset, signal: signalOf(dataset) });
}

export async function buildChannelEels(request: BuildEelsRequest): Promise<BuiltEels> {
  const { lowLosses, ...built } = await buildEels(request);
  return { ...built, lowLosses: lowLosses && shared(lowLosses) };
}
