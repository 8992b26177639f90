import { info, warning, type BaseDiagnostic } from '../../../data/diagnostic.ts';
import { named } from '../../../data/settings.ts';
import type { PerElement, Share, Task } from '../types.ts';
import { binned } from './bins.ts';
import { energyAt, gainChanges } from './channels.ts';
import { nameOf } from './choose-edges.ts';
import { energiesOf, inWords, type Prepared } from './prepare.ts';
import { furtherEdges } from './propose.ts';
import { opticsOf } from './terms.ts';

/** The misfit is then twice the noise. */
const POOR_REDUCED_CHISQ = 4;
/** In mean free paths. Beyond it, most electrons scatter again, and out of the aperture. */
const THICK = 1.5;
/** As an atomic fraction: an error that leaves the formula of a compound open. */
const WIDE_ERROR = 0.06;
/** In eV: a shift that chemistry alone would give. */
const CHEMICAL_SHIFT = 3;

function ofChannels({ spectrum, usable }: Prepared): BaseDiagnostic[] {
  const found: BaseDiagnostic[] = [];
  const changes = gainChanges(spectrum).map((channel) => Math.round(energyAt(spectrum, channel)));
  const kept = inWords(energiesOf(spectrum, usable));
  if (changes.length > 0)
    found.push(
      info('gain-change', `The gain changes at ${changes.join(' and ')} eV. Only ${kept} is used.`),
    );
  else if (usable.to - usable.from < spectrum.counts.length - 2)
    found.push(info('channels-dropped', `The channels outside ${kept} cannot be used.`));
  return found;
}

function ofScattering(task: Task, { lowLoss, shift }: Prepared): BaseDiagnostic[] {
  const found: BaseDiagnostic[] = [];
  if (lowLoss) {
    const thickness = lowLoss.relativeThickness.toFixed(2);
    const source = task.lowLoss ? 'The low loss' : "The spectrum's own low loss";
    const message = `${source} gives t/λ = ${thickness}. The axis is aligned on its zero-loss peak, which lay at ${lowLoss.zero.toFixed(1)} eV.`;
    found.push(info('low-loss', message));
    if (lowLoss.relativeThickness > THICK)
      found.push(
        warning('thick-sample', `At t/λ = ${thickness} the sample is too thick for sure ratios.`),
      );
  } else {
    const message =
      'With no low loss, plural scattering is that of a typical solid at a range of thicknesses, and the errors include their spread.';
    found.push(info('no-low-loss', message));
  }
  if (Math.abs(shift) > CHEMICAL_SHIFT) {
    const message = `The edges lie ${Math.abs(shift).toFixed(0)} eV ${shift > 0 ? 'above' : 'below'} their tabulated onsets, which is allowed for.`;
    found.push(info('axis-shifted', message));
  }
  return found;
}

function ofEdges(task: Task, { spectrum, usable, mains }: Prepared): BaseDiagnostic[] {
  const absent = task.elements.filter((symbol) => mains.every(({ element }) => element !== symbol));
  const where = inWords(energiesOf(spectrum, usable));
  const strangers = furtherEdges(binned(spectrum, usable), task.elements, opticsOf(spectrum));
  return [
    ...absent.map((symbol) =>
      (task.ignore.includes(symbol) ? info : warning)(
        'no-edge-in-range',
        `${symbol} has no major edge well within ${where}, so it is not measured. The fractions are among the other elements.`,
      ),
    ),
    ...strangers.map(({ edge, rise }) => {
      const message = `An edge near ${Math.round(rise.energy)} eV belongs to none of the elements. It may be ${nameOf(edge)}: if so, add ${edge.element} to ${named('elements')}.`;
      return warning('unexplained-edge', message);
    }),
  ];
}

export function diagnose(
  task: Task,
  prepared: Prepared,
  composition: PerElement<Share>,
  redChisq: number,
): BaseDiagnostic[] {
  const found = [
    ...ofChannels(prepared),
    ...ofScattering(task, prepared),
    ...ofEdges(task, prepared),
  ];
  if (!(redChisq <= POOR_REDUCED_CHISQ)) {
    const message = `The model fits poorly (reduced χ² ${redChisq.toFixed(1)}). An element may be missing, or the spectrum spliced.`;
    found.push(warning('poor-fit', message));
  }
  const shares = Object.entries(composition);
  const shells = new Set(
    prepared.mains.filter(({ element }) => element in composition).map(({ name }) => name[0]),
  );
  if (shells.size > 1) {
    const message = `The fractions compare ${[...shells].sort().join(' and ')} edges by the cross-sections of free atoms, which can miss by 10 atomic points in a solid. Check them against a known compound.`;
    found.push(warning('mixed-shells', message));
  }
  const vague = shares.filter(([, { atomicStd }]) => !(atomicStd <= WIDE_ERROR));
  if (vague.length > 0) {
    const message = `The spectrum fixes ${vague.map(([symbol]) => symbol).join(', ')} no better than ${100 * WIDE_ERROR} atomic points: the edges are weak, close together or cut short.`;
    found.push(warning('wide-errors', message));
  }
  if (shares.every(([, { detected }]) => !detected))
    found.push(
      warning('nothing-detected', 'No edge is clearly seen, so the fractions mean little.'),
    );
  for (const [symbol, { detected, signal }] of shares)
    if (!detected)
      found.push(info('not-detected', `${symbol} is below its detection limit at ${signal}.`));
  return found;
}
