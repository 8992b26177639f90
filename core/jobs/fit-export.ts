import { join } from 'node:path';
import { InputError } from '../data/errors.ts';
import { evaluateModel } from '../fitting/evaluate.ts';
import { unusedName } from '../fitting/resolve.ts';
import { signalOf } from '../fitting/signal.ts';
import type { ModelState, Signal } from '../fitting/types.ts';
import type { Session } from '../session/session.ts';
import { formatTable } from './csv.ts';
import { saveSession } from './session-files.ts';
import { checkNotOverwritten, makeFolder, writeWhole } from './write-file.ts';

/** Every point, also outside the fit ranges, with a column for each active component. */
export function formatCurves(model: ModelState, signal: Signal): string {
  const { total, components } = evaluateModel(model, signal);
  const { x, y, data } = signal;
  const columns = new Map(Object.entries({ x, ...(y && { y }), data, model: total }));
  for (const { name, values } of components)
    columns.set(unusedName(name, [...columns.keys()]), values);
  const curves = [...columns.values()];
  const rows = Array.from(total, (_, i) => curves.map((curve) => curve[i]));
  return formatTable([...columns.keys()], rows);
}

/** Writes curves.csv, model.json and session.ledge. */
export async function writeFitOutputs(
  dir: string,
  session: Session,
  modelName = 'model.json',
): Promise<void> {
  const { dataset, source, fitting } = session;
  if (!fitting) throw new InputError('there is no model to export yet');
  const [curves, model] = ['curves.csv', modelName].map((name) => join(dir, name));
  await checkNotOverwritten([curves, model], [source.path]);
  await makeFolder(dir);
  await writeWhole(curves, formatCurves(fitting.model, signalOf(dataset, source.frame)));
  await writeWhole(model, `${JSON.stringify(fitting.model, null, 2)}\n`);
  await saveSession(join(dir, 'session.ledge'), session);
}
