import type { PictureMarks } from '../../../core/figures/marks.ts';
import type { Requests } from '../../../electron/ipc/requests.ts';
import { bridge } from '../../shell/bridge.ts';
import { Query } from '../../shell/query.svelte.ts';
import { messageOf } from '../../shell/text.ts';
import { isInside, type XY } from '../../views/viewport.ts';
import type { TerraceDocument } from '../document.svelte.ts';
import { shapeOf, type Shape } from '../highlight.ts';
import { terraceMarks } from './marks.ts';

const requestOf = ({
  channel,
  work: { fit },
  view,
}: TerraceDocument): Requests['picture'] | undefined =>
  fit && {
    channel: channel.id,
    fit: fit.id,
    layer: 'terraces',
    threshold: view.threshold,
    inputs: { settings: {}, regions: [] },
  };

/** Where the terraces lie, fetched only while something shows it. Create it while a component starts. */
export class TerraceMap {
  readonly marks: PictureMarks;
  readonly selection: Shape | undefined;
  readonly busy: boolean;

  constructor(doc: () => TerraceDocument) {
    const outlined = $derived(doc().view.outlines);
    const selected = $derived(doc().selection.terraces);
    const fit = $derived(doc().work.fit?.id);
    const labels = new Query(
      () => (outlined || selected.length > 0 ? requestOf(doc()) : undefined),
      bridge.picture,
    );
    const anchors = new Query(
      () => (outlined && fit ? { channel: doc().channel.id, fit } : undefined),
      bridge.anchors,
    );
    // Those of an earlier fit would be numbered differently.
    const map = $derived(labels.answer?.request.fit === fit ? labels.answer?.value : undefined);
    const places = $derived(
      anchors.answer?.request.fit === fit ? anchors.answer?.value : undefined,
    );
    this.marks = $derived(outlined && map ? terraceMarks(map, places) : {});
    this.selection = $derived(
      map && selected.length > 0
        ? shapeOf(
            [],
            selected.map((k) => k + 1),
            map,
          )
        : undefined,
    );
    this.busy = $derived(labels.busy || anchors.busy);
  }
}

/** Selects the terrace under a click. A click on none clears the selection. */
export async function selectAt(doc: TerraceDocument, at: XY, adding?: boolean): Promise<void> {
  const request = requestOf(doc);
  if (!request) return;
  try {
    const { labels, width, stride } = await bridge.picture(request);
    if (doc.work.fit?.id !== request.fit) return;
    const label =
      isInside(at, doc.channel) &&
      labels?.[Math.floor(at.y / stride) * width + Math.floor(at.x / stride)];
    if (label) doc.selection.toggle(label - 1, adding);
    else if (!adding) doc.selection.terraces = [];
  } catch (error) {
    doc.error = messageOf(error);
  }
}
