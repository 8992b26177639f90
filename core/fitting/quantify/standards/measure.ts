import { InputError } from '../../../data/errors.ts';
import type { PerElement, Task } from '../types.ts';
import { channelsOf, filteredOn, type Channels, type Filtered } from './channels.ts';
import { coatOf } from './coating.ts';
import { conditionsOf } from './conditions.ts';
import {
  correct,
  modelError,
  normalised,
  weightPerKIn,
  type Corrected,
  type Specimen,
} from './correction.ts';
import { familiesOf, fitComputed } from './families.ts';
import { fitKRatios, type KRatio, type KRatioFit } from './k-ratios.ts';
import { asInSample, referencesOf, sensitivityOf, type Reference } from './references.ts';

type Standard = Task['standards'][number];

export interface Measurement extends Corrected {
  channels: Channels;
  sample: Filtered;
  /** Every family of every standard. */
  offered: Reference[];
  fit: KRatioFit;
  /** One for each measured element, in their order. */
  chosen: KRatio[];
}

/**
 * The choice of standards and lines, and the proportions of the lines, need a composition, so the fit
 * is repeated until no weight fraction moves by more than this share of itself, or its own noise.
 */
const SETTLED = 0.02;
const MOST_PASSES = 6;

/** Measures each element against the standard, and by the lines, that promise the least error. */
export function measure(task: Task, measured: string[], addOxygen: boolean): Measurement {
  const conditions = conditionsOf(task);
  const { geometry, dose } = conditions.sample;
  checkStandardsHold(task, measured);
  const channels = channelsOf(task.spectrum, geometry.beamEnergy);
  const sample = filteredOn(channels, task.spectrum);
  const cut = (standards: Standard[]): Reference[][] =>
    standards.map((standard, i) => referencesOf(standard, conditions.standards[i], dose, channels));
  let byStandard = cut(task.standards);
  const present = addOxygen ? [...measured, 'O'] : measured;
  const fitted = [...new Set([...task.elements, ...present])];

  let matrix: PerElement = normalised(Object.fromEntries(present.map((element) => [element, 1])));
  for (let pass = 1; ; pass++) {
    const offered = byStandard.flat();
    const families = familiesOf(fitted, matrix, geometry, channels, sample);
    const computed = fitComputed(channels, sample, families);
    const coat = present.includes('C') ? undefined : coatOf(computed, sensitivityOf(offered));
    const start: Specimen = { matrix, geometry, coat };
    const errorOf = (reference: Reference): number => modelError(reference, start);
    const references = families.flatMap((own) => {
      const candidates = offered.filter(({ family }) => family.name === own.name);
      const best = least(candidates, (each) => Math.hypot(errorOf(each), each.noise));
      if (!best) return [];
      return pass === 1 ? best : asInSample(best, own, channels);
    });
    const fit = fitKRatios(channels, sample, computed, references);

    const weightPerK = weightPerKIn(start);
    const chosen = measured.map((element) => {
      const best = least(
        fit.kRatios.filter(({ reference }) => reference.family.element === element),
        ({ reference, countingStd, misfitStd }) =>
          Math.hypot(
            start.matrix[element] * errorOf(reference),
            weightPerK(reference) * Math.hypot(countingStd, misfitStd),
          ),
      );
      if (best) return best;
      throw new InputError(
        families.some((family) => family.element === element)
          ? `no line of ${element} is clear in its standard (${holding(task, element).join(', ')}): check that each standard has the right spectrum`
          : `${element} has no X-ray line within this spectrum at ${geometry.beamEnergy} keV`,
      );
    });
    const corrected = correct(chosen, start, addOxygen);
    matrix = corrected.specimen.matrix;
    const settled = chosen.every(({ reference: { family }, countingStd }) => {
      const [before, now] = [start.matrix[family.element], matrix[family.element]];
      const noise = countingStd * corrected.weightPerK[family.element];
      return Math.abs(now - before) <= Math.max(SETTLED * now, noise);
    });
    // The filter's width follows the energy, so standards are best moved before they are filtered.
    if (pass === 1)
      byStandard = cut(task.standards.map((each, i) => aligned(each, byStandard[i], fit)));
    else if (settled || pass === MOST_PASSES) {
      const converged = settled && corrected.converged;
      return { ...corrected, converged, channels, sample, offered, fit, chosen };
    }
  }
}

/** The standard on the sample's energy scale. */
function aligned(standard: Standard, references: Reference[], fit: KRatioFit): Standard {
  if (references.length === 0) return standard;
  const { shift, gain } = fit.driftOf(references[0]);
  const { offset, step } = standard.spectrum;
  const moved = { offset: offset * (1 + gain) + shift, step: step * (1 + gain) };
  return { ...standard, spectrum: { ...standard.spectrum, ...moved } };
}

function holding({ standards }: Task, element: string): string[] {
  return standards
    .filter(({ weightFractions }) => weightFractions[element] > 0)
    .map(({ name }) => name);
}

function checkStandardsHold(task: Task, measured: string[]): void {
  const missing = measured.filter((element) => holding(task, element).length === 0);
  if (missing.length === 0) return;
  const oxygen = missing.includes('O') ? ', or take oxygen by stoichiometry' : '';
  throw new InputError(
    `no standard holds ${missing.join(', ')}: add a standard for each element, or ignore the element${oxygen}`,
  );
}

function least<Item>(items: Item[], costOf: (item: Item) => number): Item | undefined {
  const costs = items.map(costOf);
  return items.find((_, i) => costs[i] === Math.min(...costs));
}
