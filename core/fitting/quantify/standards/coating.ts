import { sum } from '../../../numerics/statistics.ts';
import { elementOf } from '../../elements.ts';
import { massAbsorption } from '../xray/absorption.ts';
import { pathPerDepth } from '../xray/bulk.ts';
import { detectedOf, type ComputedFit, type Geometry } from './families.ts';

/** In g/cm² for each nm of evaporated carbon. */
const CARBON_PER_NM = 2e-7;

const AVOGADRO = 6.02214076e23;
/** φ(0): backscattered electrons cross the coat again. It runs from 1.2 on light samples to 1.8 on heavy ones. */
const SURFACE_IONISATION = 1.5;
/** In nm. Coats are 5 to 30 nm thick, so more carbon than this is in the sample or its mount. */
const THICKEST_COAT = 50;

/**
 * The thickness in nm of the carbon coat that would give a spectrum's C K peak, if a coat can.
 * `sensitivity` is the spectrum's counts for each unit of `detectedOf`.
 */
export function coatOf(
  { families, amplitudes }: ComputedFit,
  sensitivity: number,
): number | undefined {
  const carbon = families.findIndex(({ element }) => element === 'C');
  if (carbon < 0) return undefined;
  const atoms = (CARBON_PER_NM * AVOGADRO) / elementOf('C').mass;
  const perNm = sum(
    detectedOf(families[carbon].lines, (line) => line.yield * atoms * SURFACE_IONISATION),
  );
  const thickness = Math.max(amplitudes[carbon], 0) / (sensitivity * perNm);
  return thickness <= THICKEST_COAT ? thickness : undefined;
}

/** −ln of the share of X-rays that leave through this many nm of carbon. */
export function coatAbsorption(thickness: number, energy: number, geometry: Geometry): number {
  return thickness * CARBON_PER_NM * massAbsorption({ C: 1 }, energy) * pathPerDepth(geometry);
}
