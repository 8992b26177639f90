import type { LevelSettings, Point } from '../../../core/terraces/types.ts';
import { bridge } from '../../shell/bridge.ts';
import { status } from '../../shell/status.svelte.ts';
import { messageOf } from '../../shell/text.ts';
import type { TerraceDocument } from '../document.svelte.ts';
import { isOutdated } from '../work.ts';

export type Edits = Pick<LevelSettings, 'seeds' | 'split' | 'merge' | 'drop'>;

/** An empty list leaves no trace in the settings. */
export const listed = <Item>(items: Item[]): Item[] | undefined =>
  items.length > 0 ? items : undefined;

/** Makes an edit and refits. While a task runs, the edit is kept at once and the refit follows it. */
export function edit(doc: TerraceDocument, change: Edits): void {
  if (!doc.handsFree) return doc.setGuess(change);
  if (!status.task) return void doc.correct(change);
  doc.set(change);
  status.whenIdle(() => {
    const isDue = isOutdated(doc.work) || !doc.hasResult;
    if (isDue && doc.handsFree && !doc.closed) void doc.correct({});
  });
}

/** Merges or drops terraces of the present fit, counted from 0, and refits. */
export async function correctTerraces(
  doc: TerraceDocument,
  action: 'merge' | 'drop',
  terraces: number[],
): Promise<void> {
  const { fit } = doc.work;
  if (!fit) return;
  try {
    const anchors = await bridge.anchors({ channel: doc.channel.id, fit: fit.id });
    const points: Point[] = terraces.map((k) => anchors[k]);
    const { merge = [], drop = [] } = doc.settings;
    edit(doc, action === 'merge' ? { merge: [...merge, points] } : { drop: [...drop, ...points] });
  } catch (error) {
    doc.error = messageOf(error);
  }
}
