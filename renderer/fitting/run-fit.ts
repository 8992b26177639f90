import type { Range } from '../../core/fitting/types.ts';
import { bridge } from '../shell/bridge.ts';
import { status } from '../shell/status.svelte.ts';
import { describeFailedFit } from '../shell/text.ts';
import type { FittingDocument } from './document.svelte.ts';
import { describeRange, describeStop } from './text.ts';

/** Fits the shown signal with the whole model, or with one component in a range. */
export async function runFit(
  doc: FittingDocument,
  component?: { name: string; range: Range },
): Promise<void> {
  const { model, place, signal, work: before } = doc;
  if (status.task || !signal) return;
  const { options, variances, analysis } = before;
  const smart = analysis?.kind === 'eels' && !component;
  const request = { channel: doc.channel.id, place, model, options, variances, smart, component };
  const losses: number[] = [];
  const task = { owner: doc, label: 'Fitting…', cancel: (): void => void bridge.cancel() };
  doc.error = undefined;
  doc.live = [];
  const unsubscribe = bridge.on.objective((loss) => losses.push(loss));
  // Iterations can come faster than a chart can be drawn.
  const timer = setInterval(() => (doc.live = [...losses]), 150);
  try {
    const result = await status.run(task, () => bridge.fitModel(request));
    if (doc.closed) return;
    if (doc.work !== before) throw new Error('the model was changed while it ran');
    if (component)
      result.report.warnings.unshift(
        `only ${component.name} was fitted, in ${describeRange(component.range)}; the errors and statistics are for that range, with the rest held`,
      );
    doc.takeFit({ ...result, place, signal, whole: !component });
    status.message = describeStop(result.report);
  } catch (error) {
    if (doc.closed) return;
    doc.error = describeFailedFit(error);
    status.message = 'The fit failed';
  } finally {
    unsubscribe();
    clearInterval(timer);
    doc.live = undefined;
  }
}
