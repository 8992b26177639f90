import type { PerElement } from '../types.ts';
import { mixtureAbsorption } from './absorption.ts';
import { pathPerDepth, type Geometry } from './bulk.ts';
import { REST_ENERGY } from './ionisation.ts';
import { meanOver, mixtureOf } from './table.ts';
import { depthDistribution, emergingArea, targetOf } from './xpp.ts';

const FINE_STRUCTURE = 1 / 137.036;
/** m of XPP for the continuum, whose depth is taken as that of a K line with its edge at the photon's energy. */
const DEPTH_EXPONENT = 0.86;

/** Bremsstrahlung per eV that leaves a flat bulk sample, in arbitrary units, at energies in eV. */
export function bulkContinuum(
  energies: ArrayLike<number>,
  composition: PerElement,
  geometry: Geometry,
): Float64Array {
  const mixture = mixtureOf(composition);
  const target = targetOf(mixture);
  const path = pathPerDepth(geometry);
  const beam = geometry.beamEnergy;
  const z = meanOver(mixture, (atom) => atom.z);
  return Float64Array.from(energies, (energy) => {
    const e = energy / 1000;
    if (e <= 0 || e >= beam) return 0;
    const depth = depthDistribution(target, beam, e, DEPTH_EXPONENT);
    const emerging = emergingArea(depth, path * mixtureAbsorption(mixture, energy)) / depth.area;
    return generatedInBulk(z, beam, e) * emerging;
  });
}

/** Two terms of the fit below cross 0 outside the energies it was made for, so they stop at this share. */
const LEAST_TERM = 0.2;

/** Kramers' law as Castellano, Osán and Trincavelli (2004) fitted it to measured spectra. Energies in keV. */
function generatedInBulk(z: number, beam: number, photon: number): number {
  const level = -73.9 + 36.502 * Math.log(z) + (148.5 * beam ** 0.1293) / z;
  const hard = Math.max(LEAST_TERM, 1 - (1.2446 * photon) / level);
  const soft = Math.max(LEAST_TERM, 1 + ((-0.006624 + 0.0002906 * beam) * z) / photon);
  return ((Math.sqrt(z) * (beam - photon)) / photon) * level * hard * soft;
}

/** Bremsstrahlung per eV of a film that absorbs nothing, in arbitrary units, at energies in eV. */
export function thinContinuum(
  energies: ArrayLike<number>,
  composition: PerElement,
  beamEnergy: number,
): Float64Array {
  const mixture = mixtureOf(composition);
  const beam = 1000 * beamEnergy;
  return Float64Array.from(energies, (energy) =>
    energy <= 0 || energy >= beam
      ? 0
      : meanOver(mixture, ({ z, mass }) => bremsstrahlung(z, beam, energy) / mass),
  );
}

/** dσ/dk in arbitrary units: the Born approximation for a screened nucleus, with Elwert's factor. */
function bremsstrahlung(z: number, electron: number, photon: number): number {
  const [p0, p] = [momentum(electron), momentum(electron - photon)];
  const [beta0, beta] = [p0 / Math.sqrt(1 + p0 * p0), p / Math.sqrt(1 + p * p)];
  const screening = ((FINE_STRUCTURE * Math.cbrt(z)) / 0.885) ** 2;
  const [most, least] = [(p0 + p) ** 2 + screening, (p0 - p) ** 2 + screening];
  const born = Math.log(most / least) + screening / most - screening / least;
  const coulomb = -2 * Math.PI * FINE_STRUCTURE * z;
  const elwert = (beta0 * Math.expm1(coulomb / beta0)) / (beta * Math.expm1(coulomb / beta));
  return (z * z * born * elwert) / (beta0 * beta0 * photon);
}

/** In units of mc. */
function momentum(energy: number): number {
  const t = energy / REST_ENERGY;
  return Math.sqrt(t * (t + 2));
}
