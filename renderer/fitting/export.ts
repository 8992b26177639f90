import type { FitWork } from '../../core/session/session.ts';
import type { Requests } from '../../electron/ipc/requests.ts';
import type { ChannelInfo, ShownSignal } from '../../electron/ipc/types.ts';
import { bridge } from '../shell/bridge.ts';
import { plotTable } from '../views/table.ts';
import { featuresIn } from './elements/features.ts';
import { spectrumPlot } from './plots.ts';

/** What the export needs of a `FittingDocument`. */
interface Exported extends Pick<FitWork, 'analysis' | 'model' | 'report'> {
  channel: ChannelInfo;
  hasResult: boolean;
  load: () => Promise<ShownSignal>;
  snapshot: () => Requests['exportResults'];
}

/** The results of the fit, or the bare spectrum while there is no model. */
export async function exportFit(doc: Exported): Promise<string | null> {
  if (doc.report) return bridge.exportResults(doc.snapshot());
  const parts = doc.analysis ? featuresIn(doc.model) : doc.model.components;
  if (!doc.hasResult || parts.length > 0)
    throw new Error('the model has not been fitted as it stands, so fit first');
  const table = plotTable(spectrumPlot(await doc.load(), doc.channel));
  return bridge.exportTable({ channel: doc.channel.id, name: 'Spectrum', ...table });
}
