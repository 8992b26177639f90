import type { Point } from '../../../core/terraces/types.ts';
import { bridge } from '../../shell/bridge.ts';
import { messageOf } from '../../shell/text.ts';
import type { TerraceDocument } from '../document.svelte.ts';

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
    // A merged terrace starts at the height of the first one named, so that is the largest.
    const area = (k: number): number => fit.report.terraces[k].fraction;
    const points: Point[] = [...terraces].sort((a, b) => area(b) - area(a)).map((k) => anchors[k]);
    const { merge = [], drop = [] } = doc.settings;
    await doc.correct(
      action === 'merge' ? { merge: [...merge, points] } : { drop: [...drop, ...points] },
    );
  } catch (error) {
    doc.error = messageOf(error);
  }
}
