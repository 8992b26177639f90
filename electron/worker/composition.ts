// The methods come with large tables, so they are loaded when first asked for.
import { basename, join } from 'node:path';
import { InputError } from '../../core/data/errors.ts';
import { sumSignal } from '../../core/fitting/maps/views.ts';
import type { Quantified } from '../../core/fitting/quantify/types.ts';
import { signalMapOf } from '../../core/fitting/signal.ts';
import { openFile } from '../../core/formats/open.ts';
import { saveSession } from '../../core/jobs/sessions/session-files.ts';
import type { NamedSpectrum, Session } from '../../core/session/session.ts';
import { gridOf } from '../ipc/grid.ts';
import type { ShownComposition } from '../ipc/types.ts';
import { shared } from './read.ts';

type Subject = Pick<Session, 'dataset' | 'composition'>;

async function quantifyAll({
  dataset,
  composition,
}: Subject): Promise<Quantified & Pick<ShownComposition, 'maps'>> {
  const { settings, standards = [], lowLoss } = composition ?? {};
  const { quantify } = await import('../../core/fitting/quantify/quantify.ts');
  const quantified = await quantify(dataset, {
    ...settings,
    ...(standards.length > 0 && {
      standards: standards.map(({ composition, file }) => ({ composition, spectrum: file.spectrum })),
    }),
    lowLoss: lowLoss?.spectrum,
  });
  const { rows, columns } = gridOf(dataset);
  if (rows * columns === 1) return quantified;
  const { quantifyMap } = await import('../../core/fitting/quantify/map.ts');
  return { ...quantified, maps: quantifyMap(dataset, quantified.recipe) };
}

async function shownComposition(subject: Subject): Promise<ShownComposition> {
  const { report, curves, maps } = await quantifyAll(subject);
  const { x, data } = sumSignal(signalMapOf(subject.dataset));
  const counts = Float64Array.from(data);
  // The curves run from low energy to high.
  if (x[0] > x[x.length - 1]) counts.reverse();
  return { report, curves, counts, maps };
}

async function writeComposition({ dir, session }: { dir: string; session: Session }): Promise<void> {
  const { maps, ...quantified } = await quantifyAll(session);
  const { writeQuantifyOutputs } = await import('../../core/jobs/elements/quantify-export.ts');
  await writeQuantifyOutputs(dir, session.dataset, quantified, maps);
  await saveSession(join(dir, 'session.ledge'), session);
}

/** A standard or a low loss. */
async function readSpectrum({ path }: { path: string }): Promise<NamedSpectrum> {
  const name = basename(path);
  const { channels, defaultChannel } = await openFile(path, { signal: 'spectrum' });
  const spectrum = [channels[defaultChannel], ...channels].find(
    ({ signal }) => signal === 'spectrum',
  );
  if (!spectrum) throw new InputError(`${name} holds no spectrum`);
  return { name, spectrum: shared(spectrum) };
}

export const compositionJobs = { shownComposition, writeComposition, readSpectrum };
