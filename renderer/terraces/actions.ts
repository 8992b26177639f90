import type { Point, SurveyRow } from '../../core/terraces/types.ts';
import { bridge } from '../shell/bridge.ts';
import { status } from '../shell/status.svelte.ts';
import { messageOf } from '../shell/text.ts';
import type { TerraceDocument } from './document.svelte.ts';
import { isOutdated } from './work.ts';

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

async function asTask<Value>(
  doc: TerraceDocument,
  label: string,
  run: () => Promise<Value>,
): Promise<Value> {
  if (status.task) throw new Error('wait for the running fit to end');
  status.task = { owner: doc, label, cancel: (): void => void bridge.cancel() };
  try {
    return await run();
  } finally {
    status.endTask();
  }
}

export const survey = (doc: TerraceDocument): Promise<SurveyRow[]> =>
  asTask(doc, 'Surveying…', () =>
    bridge.survey({ channel: doc.channel.id, inputs: doc.work.inputs }),
  );

/** Multiplies the heights, the settings that are heights, and the result by `factor`. */
export async function calibrate(doc: TerraceDocument, factor: number): Promise<void> {
  const outdated = isOutdated(doc.work);
  const { channel, inputs, fit } = await asTask(doc, 'Calibrating…', () =>
    bridge.calibrate({ ...doc.snapshot(), factor }),
  );
  doc.edit({ inputs, fit, fitted: outdated ? undefined : inputs, calibrated: channel });
  status.message = 'Applied the z calibration';
}
