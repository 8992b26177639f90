import type { Remark } from '../../core/results/remarks.ts';
import type { SurveyRow } from '../../core/terraces/types.ts';
import { bridge } from '../shell/bridge.ts';
import { status } from '../shell/status.svelte.ts';
import { messageOf } from '../shell/text.ts';
import { WHOLE } from '../views/viewport.ts';
import type { TerraceDocument } from './document.svelte.ts';
import { shapeOf, viewOf, widened } from './highlight.ts';

/** Outlines what a remark is about and brings it into view; a second time, shows the whole scan. */
export async function toggleHighlight(
  doc: TerraceDocument,
  { message, places = [], terraces = [] }: Remark,
): Promise<void> {
  const { fit, inputs } = doc.work;
  if (!fit) return;
  if (doc.highlight?.message === message) {
    doc.highlight = undefined;
    return doc.show({ viewport: WHOLE });
  }
  try {
    const request = { channel: doc.channel.id, fit: fit.id, inputs, threshold: doc.view.threshold };
    const map =
      terraces.length > 0 ? await bridge.picture({ ...request, layer: 'terraces' }) : undefined;
    const shape = shapeOf(
      places.map((place) => widened(place, doc.channel)),
      terraces,
      map,
    );
    doc.highlight = shape && { fit: fit.id, message, shape };
    if (shape) doc.show({ viewport: viewOf(shape.bounds, doc.channel) });
    else status.message = 'There is nothing to show: no pixel belongs to that terrace';
  } catch (error) {
    doc.error = messageOf(error);
  }
}

export const survey = (doc: TerraceDocument): Promise<SurveyRow[]> =>
  status.run({ owner: doc, label: 'Surveying…', cancel: () => void bridge.cancel() }, () =>
    bridge.survey({ channel: doc.channel.id, inputs: doc.work.inputs }),
  );
