import { addDiagnostics, fitWarning } from '../../core/fitting/diagnostics.ts';
import type { Range } from '../../core/fitting/types.ts';
import { bridge } from '../shell/bridge.ts';
import { runTask, watchIterations } from '../shell/run-task.ts';
import type { FittingDocument } from './document.svelte.ts';
import { describeRange, describeStop } from './text.ts';

/** Fits the shown signal with the whole model, or with one component in a range. */
export async function runFit(
  doc: FittingDocument,
  component?: { name: string; range: Range },
): Promise<void> {
  const { model, place, signal, work: before } = doc;
  if (!signal) return;
  const { options, variances, analysis } = before;
  const kind = component ? undefined : analysis?.kind;
  const request = { channel: doc.channel.id, place, model, options, variances, kind, component };
  await runTask(doc, {
    progress: () => ({ label: 'Fitting…' }),
    watch: () => watchIterations(bridge.on.objective, (losses) => (doc.live = losses)),
    work: () => bridge.fitModel(request),
    keep: (result) => {
      if (doc.work !== before) throw new Error('the model was changed while it ran');
      if (component) {
        const message = `only ${component.name} was fitted, in ${describeRange(component.range)}; the errors and statistics are for that range, with the rest held`;
        const note = fitWarning('one-component', message, { components: [component.name] });
        addDiagnostics(result.report, { before: [note] });
      }
      doc.takeFit({ ...result, place, signal, whole: !component });
      return describeStop(result.report);
    },
  });
}
