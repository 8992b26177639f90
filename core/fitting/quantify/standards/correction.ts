import { sum } from '../../../numerics/statistics.ts';
import { withOxygen } from '../stoichiometry.ts';
import type { PerElement } from '../types.ts';
import { massAbsorption } from '../xray/absorption.ts';
import { matrixEffects, relativeError } from '../xray/bulk.ts';
import type { XrayLine } from '../xray/lines.ts';
import { coatAbsorption } from './coating.ts';
import { detectedOf, type Geometry } from './families.ts';
import type { KRatio } from './k-ratios.ts';
import type { Reference } from './references.ts';

/** What the correction needs to know of the sample. */
export interface Specimen {
  /** Weight fractions that add up to 1. */
  matrix: PerElement;
  geometry: Geometry;
  /** Its carbon coat in nm, if its spectrum tells. */
  coat?: number;
}

export interface Corrected {
  /** The weight fraction that a k-ratio of 1 stands for. */
  weightPerK: PerElement;
  /** With the composition that the correction was made for. */
  specimen: Specimen;
  converged: boolean;
}

/** Probe current, live time and polish differ by about this share between two spectra. */
const REPRODUCIBILITY = 0.01;
/** In nm: how far two carbon coats differ, where their peaks cannot tell. */
const COAT_SPREAD = 5;
/** Of a difference of coats that is read from the peaks. The detector's efficiency for C K is a guess. */
const COAT_ERROR = 0.5;
/** In nm: what the continuum's edges and the detector's window add to a carbon peak. */
const COAT_NOISE = 2;
/** XPP's scatter on measured k-ratios between unlike materials. */
const XPP_ERROR = 0.02;
/** L and M lines below this many eV come from the valence band, and change with the bonding. */
const VALENCE_LINES = 1000;
/** By about this share. */
const BONDING_ERROR = 0.15;

const MOST_ROUNDS = 100;
/** As a weight fraction. */
const SETTLED = 1e-7;

/** With no fraction below 0, and a sum of 1. Equal parts if there is nothing. */
export function normalised(weights: PerElement): PerElement {
  const entries = Object.entries(weights);
  const total = sum(entries.map(([, weight]) => Math.max(weight, 0)));
  return Object.fromEntries(
    entries.map(([element, weight]) => [
      element,
      total > 0 ? Math.max(weight, 0) / total : 1 / entries.length,
    ]),
  );
}

/** In nm: how much thicker the sample's coat is than the standard's, if both are known. */
export function extraCoat({ coat }: Specimen, reference: Reference): number | undefined {
  return coat === undefined || reference.coat === undefined ? undefined : coat - reference.coat;
}

export function weightPerKIn(specimen: Specimen): (reference: Reference) => number {
  const emitted = matrixEffects(specimen.matrix, specimen.geometry);
  return (reference) => {
    const { intensity, family } = reference;
    const lost = coatAbsorption(
      extraCoat(specimen, reference) ?? 0,
      family.strongest.energy,
      specimen.geometry,
    );
    return (Math.exp(lost) * intensity) / sum(detectedOf(family.lines, emitted));
  };
}

/** The correction depends on the composition that it gives, so the two are iterated. */
export function correct(kRatios: KRatio[], start: Specimen, addOxygen: boolean): Corrected {
  let { matrix } = start;
  for (let round = 1; ; round++) {
    const specimen = { ...start, matrix };
    const weightPerKOf = weightPerKIn(specimen);
    const weightPerK: PerElement = {};
    const weights: PerElement = {};
    for (const { reference, value } of kRatios) {
      const { element } = reference.family;
      weightPerK[element] = weightPerKOf(reference);
      weights[element] = Math.max(value, 0) * weightPerK[element];
    }
    const next = normalised(addOxygen ? withOxygen(weights) : weights);
    const converged = Object.keys(next).every((key) => Math.abs(next[key] - matrix[key]) < SETTLED);
    if (converged || round === MOST_ROUNDS) return { weightPerK, specimen, converged };
    matrix = next;
  }
}

/**
 * The relative error, noise aside, of a weight fraction measured against this reference. The errors
 * of the correction and of the bonding cancel as far as the sample and the standard are alike.
 */
export function modelError(reference: Reference, specimen: Specimen): number {
  const { matrix, geometry } = specimen;
  const { standard, family, overlapError } = reference;
  const line = family.strongest;
  const shared = sum(
    Object.entries(standard.weightFractions).map(([element, weight]) =>
      element in matrix ? Math.min(weight, matrix[element]) : 0,
    ),
  );
  const unlike = Math.sqrt(Math.max(1 - shared, 0));

  // Half the variance of the absorption is common to all elements, as the depth of the X-rays and
  // the bias of a table are, and half is each element's own. Either is the same in both materials.
  const inSample = errorParts(line, matrix, geometry);
  const inStandard = errorParts(line, standard.weightFractions, standard.geometry);
  const parts = Object.keys({ ...inSample, ...inStandard }).map(
    (element) => (inSample[element] ?? 0) - (inStandard[element] ?? 0),
  );
  const absorption = Math.hypot(sum(parts), ...parts) / Math.SQRT2;
  const extra = extraCoat(specimen, reference);
  const coating = coatAbsorption(
    extra === undefined ? COAT_SPREAD : Math.hypot(COAT_NOISE, COAT_ERROR * extra),
    line.energy,
    geometry,
  );
  const bonding = line.family !== 'K' && line.energy < VALENCE_LINES ? BONDING_ERROR : 0;
  return Math.hypot(
    REPRODUCIBILITY,
    overlapError,
    coating,
    unlike * XPP_ERROR,
    unlike * bonding,
    absorption,
  );
}

/** The error of one material's correction, shared among its elements by how much each absorbs. */
function errorParts(
  line: XrayLine,
  composition: PerElement,
  geometry: Geometry,
): Partial<PerElement> {
  const perAbsorption =
    relativeError(line, composition, geometry) / massAbsorption(composition, line.energy);
  return Object.fromEntries(
    Object.entries(composition).map(([element, weight]) => [
      element,
      perAbsorption * weight * massAbsorption({ [element]: 1 }, line.energy),
    ]),
  );
}
