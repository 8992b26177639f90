import { sum } from '../../../numerics/statistics.ts';
import { addScaled, clamp, dot } from '../../../numerics/vectors.ts';
import type { PerElement, Task } from '../types.ts';
import { matrixEffects } from '../xray/bulk.ts';
import { filteredOn, fwhmAt, type Channels } from './channels.ts';
import { coatOf } from './coating.ts';
import type { Conditions } from './conditions.ts';
import { detectedOf, familiesOf, fitComputed } from './families.ts';
import type { Family, Geometry } from './families.ts';
import { covarianceOf } from './filtered-fit.ts';

/** One family of lines as a standard shows it. */
export interface Reference {
  standard: { name: string; weightFractions: PerElement; geometry: Geometry };
  family: Family;
  /** Filtered, and scaled to the sample's dose: its amplitude in the sample is the k-ratio. */
  shape: Float64Array;
  /** Of the counts behind the shape, on the same scale. */
  variances: Float64Array;
  /** What the standard is computed to give: its weight fraction times `detectedOf` the lines. */
  intensity: number;
  /** The counts in its peaks, on the same scale. */
  area: number;
  /** The relative error of the shape's size, from noise. */
  noise: number;
  /** The same from the standard's other lines, where they overlap it. */
  overlapError: number;
  /** The standard's carbon coat in nm, if its spectrum tells. */
  coat?: number;
  /** The counts of a family of area 1, with the standard's calibration. */
  draw: (family: Family) => Float64Array;
}

/** A family must stand this many σ above the noise of a standard to serve as a reference. */
const CLEARLY_SEEN = 10;
/** Of a family's area. Weaker lines keep their computed shape, as the measured one is mostly noise. */
const FAINTEST_MEASURED = 0.003;
/** In FWHM from a line: one for the filter, and the rest for the peak and its tail. It fades over one more. */
const WINDOW = 2.5;
/** Misfit lies in a peak's flanks, so it is shared out by peaks this many times as wide. */
const FLANKS = 2;
/** Gaussians with tabulated weights take out an overlapping peak to about this share of it. */
const STRIPPING_ERROR = 0.05;

/**
 * Cuts a standard's spectrum into its families. A family that stands alone is simply the filtered
 * spectrum around it. Where families overlap, as F K and Ba M do in BaF2, each gets its computed
 * peaks and its share of what those leave unexplained.
 */
export function referencesOf(
  { name, weightFractions, spectrum }: Task['standards'][number],
  { geometry, dose }: Conditions,
  sampleDose: number,
  channels: Channels,
): Reference[] {
  const filtered = filteredOn(channels, spectrum);
  const elements = Object.keys(weightFractions).filter((element) => weightFractions[element] > 0);
  const families = familiesOf(elements, weightFractions, geometry, channels, filtered);
  const fit = fitComputed(channels, filtered, families);
  const drawn = (widening: number): { each: Float64Array[]; all: Float64Array } => {
    const all = new Float64Array(channels.energies.length);
    const each = families.map((family, j) =>
      fit.draw(family, widening).map((count) => count * Math.max(fit.amplitudes[j], 0)),
    );
    for (const counts of each) addScaled(all, 1, counts);
    return { each, all };
  };
  const [peaks, flanks] = [drawn(1), drawn(FLANKS)];
  const emitted = matrixEffects(weightFractions, geometry);
  const standard = { name, weightFractions, geometry };
  const scale = sampleDose / dose;

  const references = families.flatMap((family, j) => {
    const amplitude = fit.amplitudes[j];
    const estimator = channels.topHat.transposed(fit.estimators[j]);
    const std = Math.sqrt(covarianceOf(estimator, estimator, filtered.counts));
    if (!elements.includes(family.element) || !(amplitude > CLEARLY_SEEN * std)) return [];
    const window = windowOf(channels, family);
    const shares = flanks.each[j].map((own, i) =>
      own > 0 && filtered.weights[i] > 0 ? (window[i] * own) / flanks.all[i] : 0,
    );
    const own = peaks.each[j];
    return {
      standard,
      family,
      shape: shares.map(
        (share, i) => scale * (amplitude * fit.shapes[j][i] + share * fit.residuals[i]),
      ),
      variances: shares.map((share, i) => (scale * share) ** 2 * filtered.counts[i]),
      intensity: weightFractions[family.element] * sum(detectedOf(family.lines, emitted)),
      area: scale * amplitude,
      draw: fit.draw,
      noise: std / amplitude,
      overlapError: STRIPPING_ERROR * (dot(own, peaks.all) / dot(own, own) - 1),
    };
  });
  const coat = elements.includes('C') ? undefined : coatOf(fit, sensitivityOf(references) / scale);
  return references.map((reference) => ({ ...reference, coat }));
}

/**
 * The reference with its lines in the proportions that they have in the sample. These differ where
 * an absorption edge lies among them, as that of F K does between Fe Ll and Fe Lα.
 */
export function asInSample(reference: Reference, family: Family, { topHat }: Channels): Reference {
  const change = reference.draw(family);
  addScaled(change, -1, reference.draw(reference.family));
  const shape = reference.shape.slice();
  addScaled(shape, reference.area, topHat.apply(change));
  return { ...reference, shape };
}

/** Counts for each unit of computed intensity, at the sample's dose. K lines are computed best. */
export function sensitivityOf(references: Reference[]): number {
  const kLines = references.filter(({ family }) => family.strongest.family === 'K');
  const used = kLines.length > 0 ? kLines : references;
  return sum(used.map(({ area }) => area)) / sum(used.map(({ intensity }) => intensity));
}

/** 1 where the family's filtered peaks reach, and 0 far from them. */
function windowOf({ energies, resolution }: Channels, { peaks }: Family): Float64Array {
  const lines = peaks.filter(({ area }) => area >= FAINTEST_MEASURED);
  return energies.map((at) => {
    const distance = lines.reduce(
      (least, { energy }) => Math.min(least, Math.abs(at - energy)),
      Infinity,
    );
    return clamp(WINDOW + 1 - distance / fwhmAt(at, resolution), 0, 1);
  });
}
