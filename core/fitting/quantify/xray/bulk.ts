import { InputError } from '../../../data/errors.ts';
import type { PerElement } from '../types.ts';
import { atomAbsorption, mixtureAbsorption, shellShares } from './absorption.ts';
import { cascade, linesOf, type XrayLine } from './lines.ts';
import { atomOf, mixtureOf, SHELLS, type Mixture } from './table.ts';
import {
  crossSectionExponent,
  depthDistribution,
  emergingArea,
  targetOf,
  type DepthDistribution,
} from './xpp.ts';

export interface Geometry {
  /** In keV. */
  beamEnergy: number;
  /** In degrees. */
  takeOffAngle: number;
}

const AVOGADRO = 6.02214076e23;
/** A line with less than this share of all the photons made excites too little to count. */
const LEAST_EXCITER = 1e-4;

/** The path out of the sample for each unit of depth. */
export function pathPerDepth({ takeOffAngle }: Geometry): number {
  if (!(takeOffAngle > 0 && takeOffAngle < 180))
    throw new InputError(
      `no X-rays leave the sample at a take-off angle of ${takeOffAngle}°: it must be above 0`,
    );
  return 1 / Math.sin((takeOffAngle * Math.PI) / 180);
}

/** Photons per electron and unit weight fraction, counted as if all directions were the detector's. */
interface Emission {
  /** Made by the electrons, and what is left of those at the surface. */
  generated: number;
  primary: number;
  /** Excited by other lines, at the surface. */
  secondary: number;
}

/** A line inside the sample, as a source of fluorescence. */
interface Exciter {
  energy: number;
  photons: number;
  absorption: number;
  meanDepth: number;
}

/** For each g/cm² of the pure element. */
const filmPhotons = (line: XrayLine): number => (line.yield * AVOGADRO) / atomOf(line.element).mass;

function emissionIn(composition: PerElement, geometry: Geometry): (line: XrayLine) => Emission {
  const mixture = mixtureOf(composition);
  const target = targetOf(mixture);
  const path = pathPerDepth(geometry);
  const depthOf = ({ element, family, edge }: XrayLine): DepthDistribution => {
    const exponent = crossSectionExponent(family, atomOf(element).z);
    return depthDistribution(target, geometry.beamEnergy, edge / 1000, exponent);
  };
  const exciters = excitersIn(mixture, geometry.beamEnergy, depthOf);
  return (line) => {
    if (line.edge >= 1000 * geometry.beamEnergy) return { generated: 0, primary: 0, secondary: 0 };
    const depth = depthOf(line);
    const chi = path * mixtureAbsorption(mixture, line.energy);
    return {
      generated: filmPhotons(line) * depth.area,
      primary: filmPhotons(line) * emergingArea(depth, chi),
      secondary: fluorescence(line, chi, exciters),
    };
  };
}

function excitersIn(
  mixture: Mixture,
  beamEnergy: number,
  depthOf: (line: XrayLine) => DepthDistribution,
): Exciter[] {
  const all = mixture.flatMap(({ atom, weight }) =>
    linesOf(atom.symbol, beamEnergy).map((line) => {
      const { area, meanDepth } = depthOf(line);
      const absorption = mixtureAbsorption(mixture, line.energy);
      const photons = weight * filmPhotons(line) * area;
      return { energy: line.energy, photons, absorption, meanDepth };
    }),
  );
  const total = all.reduce((sum, { photons }) => sum + photons, 0);
  return all.filter(({ photons }) => photons > LEAST_EXCITER * total);
}

/**
 * Castaing's integral for a source that decays with depth, as in Reed's correction, but with the
 * exciting lines' own intensities and mean depths in place of Reed's approximations to them.
 */
function fluorescence(line: XrayLine, chi: number, exciters: Exciter[]): number {
  const atom = atomOf(line.element);
  const shell = SHELLS.indexOf(line.shell);
  const perVacancy = atom.lines.find(([name]) => name === line.name)?.[3] ?? 0;
  let vacancies = 0;
  for (const { energy, photons, absorption, meanDepth } of exciters) {
    if (energy <= line.edge) continue;
    const [u, v] = [chi / absorption, 1 / (meanDepth * absorption)];
    const emerging = (Math.log1p(u) / u + Math.log1p(v) / v) / (2 * (1 + chi * meanDepth));
    const absorbed = (photons * atomAbsorption(atom, energy)) / absorption;
    vacancies += absorbed * cascade(atom, shellShares(atom, energy))[shell] * emerging;
  }
  return vacancies * perVacancy;
}

/** `emittedIntensity` for many lines of one sample. */
export function matrixEffects(
  composition: PerElement,
  geometry: Geometry,
): (line: XrayLine) => number {
  const emissionOf = emissionIn(composition, geometry);
  return (line) => {
    const { primary, secondary } = emissionOf(line);
    return primary + secondary;
  };
}

/**
 * Photons per electron that leave a flat bulk sample, per unit weight fraction of the line's element
 * and per 4π sr. The line must come from `linesOf` at the same beam energy.
 */
export function emittedIntensity(
  line: XrayLine,
  composition: PerElement,
  geometry: Geometry,
): number {
  return matrixEffects(composition, geometry)(line);
}

/** XPP's scatter where little is absorbed, from stopping power and backscattering. */
const GENERATION_ERROR = 0.01;
const FLUORESCENCE_ERROR = 0.2;

/** In eV: an L or M line this close to its edge comes from the valence band, beside a white line that no table has. */
const VALENCE_WIDTH = 10;
const WHITE_LINE_ERROR = 0.5;

/** Tables of absorption, and the depth that goes with them, are good to 5 % from 1 keV, and worse below. */
function absorptionError({ family, edge, energy }: XrayLine): number {
  if (family !== 'K' && edge - energy < VALENCE_WIDTH) return WHITE_LINE_ERROR;
  return 0.05 * Math.max(1, 1000 / energy);
}

/** One standard deviation of the matrix correction, as a fraction. Cross-sections and yields are not in it. */
export function relativeError(line: XrayLine, composition: PerElement, geometry: Geometry): number {
  const { generated, primary, secondary } = emissionIn(composition, geometry)(line);
  if (generated === 0) return GENERATION_ERROR;
  // With f = 1 / (1 + χ ρz), d ln f / d ln χ is f − 1.
  const absorbed = 1 - primary / generated;
  return Math.hypot(
    GENERATION_ERROR,
    absorbed * absorptionError(line),
    (FLUORESCENCE_ERROR * secondary) / (primary + secondary),
  );
}
