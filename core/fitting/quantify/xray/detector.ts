import { SILICON_KA } from '../../elements.ts';
import { atomAbsorption, mixtureAbsorption, shellShares } from './absorption.ts';
import { atomOf, mixtureOf } from './table.ts';

/** A silicon detector. */
export interface Detector {
  window: 'polymer' | 'beryllium' | 'none';
  /** The window's thickness over the usual one: 300 nm of polymer under 30 nm of aluminium, or 8 µm of beryllium. */
  windowScale: number;
  /** Silicon in front of the crystal that counts nothing, in nm. */
  deadLayer: number;
  /** Of the crystal, in mm. */
  thickness: number;
}

/** A common silicon drift detector. */
export const DEFAULT_DETECTOR: Detector = {
  window: 'polymer',
  windowScale: 1,
  deadLayer: 50,
  thickness: 0.45,
};

const SILICON = atomOf('Si');
/** In g/cm³. */
const SILICON_DENSITY = 2.33;
/** Each layer with its density times its thickness, in g/cm². The polymer is a polyimide, C22H10N2O5. */
const WINDOWS = {
  polymer: [
    { mixture: mixtureOf({ C: 0.691, H: 0.026, N: 0.073, O: 0.209 }), massThickness: 1.4 * 300e-7 },
    { mixture: mixtureOf({ Al: 1 }), massThickness: 2.7 * 30e-7 },
  ],
  beryllium: [{ mixture: mixtureOf({ Be: 1 }), massThickness: 1.85 * 8e-4 }],
  none: [],
};
/** A polymer window rests on silicon ribs, which hard X-rays pass through. The thickness is in cm. */
const RIBS = { cover: 0.23, thickness: 0.038 };

/** The share of the photons of `energy` eV that reach the detector and are counted, escapes included. */
export function efficiency(energy: number, detector: Detector): number {
  if (energy <= 0) return 0;
  const perCm = SILICON_DENSITY * atomAbsorption(SILICON, energy);
  let depth = perCm * detector.deadLayer * 1e-7;
  for (const { mixture, massThickness } of WINDOWS[detector.window])
    depth += detector.windowScale * massThickness * mixtureAbsorption(mixture, energy);
  const open =
    detector.window === 'polymer' ? 1 + RIBS.cover * Math.expm1(-perCm * RIBS.thickness) : 1;
  return open * Math.exp(-depth) * -Math.expm1(-perCm * detector.thickness * 0.1);
}

const SILICON_K_LINES = SILICON.lines.filter(([, shell]) => shell === 0);
const SILICON_K_YIELD = SILICON_K_LINES.reduce((sum, line) => sum + line[3], 0);

/** The share of the counted photons that lose a Si K photon through the front face (Reed and Ware, 1972). */
export function escapeFraction(energy: number): number {
  if (energy < SILICON.edges[0]) return 0;
  const ratio = atomAbsorption(SILICON, energy) / atomAbsorption(SILICON, SILICON_KA);
  return 0.5 * SILICON_K_YIELD * shellShares(SILICON, energy)[0] * (1 - Math.log1p(ratio) / ratio);
}
