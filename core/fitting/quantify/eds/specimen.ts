import type { Counted, Kind, PerElement } from '../types.ts';
import { massAbsorption } from '../xray/absorption.ts';
import { matrixEffects } from '../xray/bulk.ts';
import { bulkContinuum, thinContinuum } from '../xray/continuum.ts';
import type { XrayLine } from '../xray/lines.ts';
import { elementOf } from '../../elements.ts';

/** In degrees: usual for a detector, where the file is silent. */
const USUAL_TAKE_OFF = 35;

/** In keV, for a thin film whose file is silent. */
const USUAL_TEM_BEAM = 200;

/** In µg/cm²: 100 nm of a silicate. */
const USUAL_FILM = 30;

/** A stand-in until the composition is known: a silicate absorbs about as most samples do. */
export const UNKNOWN_MATRIX: PerElement = { O: 0.5, Si: 0.2, Mg: 0.15, Ca: 0.15 };

/** What leaves a thick sample or a thin film towards the detector. */
export interface Specimen {
  thin: boolean;
  /** In keV and degrees. */
  geometry: { beamEnergy: number; takeOffAngle: number };
  /** Photons per unit weight fraction, on a scale that all lines share. */
  emission: (composition: PerElement) => (line: XrayLine) => number;
  continuum: (energies: Float64Array, composition: PerElement) => Float64Array;
  /** The share of a film's photons that leave it. */
  transmission: (energy: number, composition: PerElement) => number;
  /** −ln of that share for a usual film, where the thickness is not given. Otherwise 0. */
  unknownAbsorbance: (energy: number, composition: PerElement) => number;
}

/** `massThickness` is in µg/cm². */
export function specimenOf(spectrum: Counted, kind: Kind, massThickness = 0): Specimen {
  const geometry = {
    beamEnergy: spectrum.beamEnergy ?? USUAL_TEM_BEAM,
    takeOffAngle: spectrum.takeOffAngle ?? USUAL_TAKE_OFF,
  };
  const transmission = (energy: number, composition: PerElement, depth = massThickness): number => {
    if (!depth) return 1;
    const path = (1e-6 * depth) / Math.sin((geometry.takeOffAngle * Math.PI) / 180);
    const x = massAbsorption(composition, energy) * path;
    return x > 0 ? -Math.expm1(-x) / x : 1;
  };
  if (kind !== 'tem')
    return {
      thin: false,
      unknownAbsorbance: () => 0,
      geometry,
      transmission,
      emission: (composition) => matrixEffects(composition, geometry),
      continuum: (energies, composition) => bulkContinuum(energies, composition, geometry),
    };
  return {
    thin: true,
    unknownAbsorbance: (energy, composition) =>
      massThickness ? 0 : -Math.log(transmission(energy, composition, USUAL_FILM)),
    geometry,
    transmission,
    emission: (composition) => (line) =>
      (line.yield / elementOf(line.element).mass) * transmission(line.energy, composition),
    continuum: (energies, composition) =>
      thinContinuum(energies, composition, geometry.beamEnergy).map(
        (value, i) => value * transmission(energies[i], composition),
      ),
  };
}
