import { addDiagnostics, fitWarning } from '../../core/fitting/diagnostics.ts';
import type { ModelState, Range } from '../../core/fitting/types.ts';
import type { ChannelInfo, Place, ShownSignal } from '../../electron/ipc/types.ts';
import { bridge } from '../shell/bridge.ts';
import { runTask, watchIterations, type TaskOwner } from '../shell/run-task.ts';
import { describeRange, describeStop } from './text.ts';
import type { ShownFit, Work } from './work.ts';

/** What a fit needs of its document. */
interface FitSubject extends TaskOwner {
  readonly channel: ChannelInfo;
  readonly work: Work;
  readonly model: ModelState;
  readonly place?: Place;
  readonly signal?: ShownSignal;
  live?: number[];
  takeFit(fit: ShownFit): void;
}

/** Fits the shown signal with the whole model, or with one component in a range. */
export async function runFit(
  doc: FitSubject,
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
