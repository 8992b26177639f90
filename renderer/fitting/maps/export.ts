import { STATUS } from '../../../core/fitting/maps/parameter-maps.ts';
import { bridge } from '../../shell/bridge.ts';
import { exportFit } from '../export.ts';
import type { MapDocument } from './document.svelte.ts';
import { isSamePlace } from './places.ts';
import { wasRun } from './work.ts';

/** The maps once they are fitted, but the one fit when a fitted sum is shown that is not theirs. */
export async function exportMap(doc: MapDocument): Promise<string | null> {
  if (doc.run) throw new Error('wait for the running fit to end, or cancel it');
  const { report, place, model, pixel, maps } = doc;
  const { analysis, options, variances, stored } = doc.work;
  const goesWithMaps = pixel !== undefined || (analysis && isSamePlace(place, doc.wholeSum));
  if (report && !(goesWithMaps && wasRun(maps))) {
    const fitting = { analysis, model, options, variances, stored, report };
    return bridge.exportResults({ channel: doc.channel.id, fitting, place, view: {} });
  }
  return maps.status.includes(STATUS.fitted)
    ? bridge.exportResults(doc.snapshot())
    : exportFit(doc);
}
