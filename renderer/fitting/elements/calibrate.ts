import { formatMeasured } from '../../../core/data/units.ts';
import { modelOfPixel } from '../../../core/fitting/analysis/pixel-sum.ts';
import type { AxisCalibration, CalibrationKind } from '../../../core/fitting/eds/calibrate.ts';
import { bridge } from '../../shell/bridge.ts';
import { status } from '../../shell/status.svelte.ts';
import type { FittingDocument } from '../document.svelte.ts';
import { showWholeSum } from '../maps/actions.ts';
import { MapDocument } from '../maps/document.svelte.ts';

function describe({ kind, value, std }: AxisCalibration): string {
  const measured = formatMeasured(value, std, kind === 'scale' ? '' : 'eV');
  return {
    resolution: `The resolution was found to be ${measured}.`,
    scale: `The channel width was multiplied by ${measured}.`,
    offset: `The axis was moved by ${measured}.`,
  }[kind];
}

/** Calibrates on the spectrum, or on the sum of a map, and fits that again. */
export async function calibrate(doc: FittingDocument, kind: CalibrationKind): Promise<void> {
  if (doc instanceof MapDocument) await showWholeSum(doc);
  const { work, analysis, model, place, signal } = doc;
  if (analysis?.kind !== 'eds' || !signal) return;
  const found = await status.run({ owner: doc, label: 'Calibrating…' }, () =>
    bridge.calibrateEds({ channel: doc.channel.id, place, model, analysis, kind }),
  );
  if (doc.closed) return;
  if (doc.work !== work) throw new Error('the model was changed while the calibration ran');
  doc.rework({
    analysis: found.analysis,
    model: modelOfPixel(found.model, { signal, pixels: signal.summed }),
    channel: found.channel ?? work.channel,
    notes: [...(work.notes ?? []), describe(found)],
  });
  await doc.load();
  await doc.fit();
}
