import { InputError } from '../../../data/errors.ts';
import type { Edge } from '../gos/edges.ts';
import type { Counted, Task } from '../types.ts';
import { binned, type Bins } from './bins.ts';
import { channelAt, energyAt, usableStretches, type Stretch } from './channels.ts';
import { fittedRange, mainEdge } from './choose-edges.ts';
import { onsetsOf, shiftOf } from './onsets.ts';
import { givenLowLoss, lowLossIn, type LowLoss } from './plural.ts';

/** What is fitted, and how it lies on the axis. */
export interface Prepared {
  /** With its axis aligned on the zero-loss peak, if there is one. */
  spectrum: Counted;
  lowLoss?: LowLoss;
  /** The channels that could have been used. */
  usable: Stretch;
  bins: Bins;
  /** One for each element that has one. */
  mains: Edge[];
  /** How far the edges lie above their tabulated onsets, in eV. */
  shift: number;
}

export const energiesOf = (spectrum: Counted, { from, to }: Stretch): [number, number] => [
  energyAt(spectrum, from),
  energyAt(spectrum, to - 1),
];

export const inWords = ([low, high]: [number, number]): string =>
  `${Math.round(low)} to ${Math.round(high)} eV`;

export function aligned(spectrum: Counted, lowLoss?: LowLoss): Counted {
  return { ...spectrum, offset: spectrum.offset - (lowLoss?.zero ?? 0) };
}

export function prepare(task: Task): Prepared {
  const lowLoss = task.lowLoss ? givenLowLoss(task.lowLoss) : lowLossIn(task.spectrum);
  const spectrum = aligned(task.spectrum, lowLoss);
  const choices = usableStretches(spectrum).map((usable) => ({
    usable,
    mains: task.elements.flatMap(
      (element) => mainEdge(element, energiesOf(spectrum, usable)) ?? [],
    ),
  }));
  // Edges recorded at different gains cannot be compared, so one stretch has to serve.
  const best = choices.sort((a, b) => a.mains.length - b.mains.length).at(-1);
  if (!best) throw new InputError('the spectrum has too few usable channels of core loss');
  const { usable, mains } = best;
  if (mains.every(({ element }) => task.ignore.includes(element))) {
    const wanted = task.elements.filter((element) => !task.ignore.includes(element)).join(', ');
    const where = inWords(energiesOf(spectrum, usable));
    throw new InputError(`no major edge of ${wanted} lies well within the spectrum, ${where}`);
  }
  const onsets = mains.map(({ onset }) => onset);
  const [first, last] = fittedRange(onsets);
  const bins = binned(
    spectrum,
    {
      from: Math.max(usable.from, channelAt(spectrum, first)),
      to: Math.min(usable.to, channelAt(spectrum, last)),
    },
    onsets,
  );
  return { spectrum, lowLoss, usable, bins, mains, shift: shiftOf(onsetsOf(bins), onsets) };
}
