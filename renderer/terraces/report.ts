import { surfaceFacts } from '../../core/results/surface-facts.ts';
import type { ChannelInfo, OpenedFile, ReportFormat } from '../../electron/ipc/types.ts';
import { bridge } from '../shell/bridge.ts';
import { reportText } from './report-text.ts';
import type { TerraceView } from './view-state.ts';
import { isOutdated, type Work } from './work.ts';

/** Returns where the report went, or null when the user backed out. */
export async function exportReport(
  { channel, view, work }: { channel: ChannelInfo; view: TerraceView; work: Work },
  file: OpenedFile,
  format: ReportFormat,
): Promise<string | null> {
  const { fit, inputs } = work;
  if (!fit) throw new Error('level the scan first');
  if (isOutdated(work)) throw new Error('the settings have changed since this fit; refit first');
  const { reportFigures } = await import('./report-figures.ts');
  const [figures, surface] = await Promise.all([
    reportFigures(channel, view, { fit, inputs }),
    bridge.surface({ channel: channel.id, fit: fit.id }),
  ]);
  const report = {
    ...reportText(file, channel, inputs, fit.report),
    figures,
    surface: surfaceFacts(surface, channel.unit),
  };
  return bridge.exportReport({ channel: channel.id, format, report });
}
