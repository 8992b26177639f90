import type { Axis } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';

/** In the order of atomic number. */
const SYMBOLS = `H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn
Ga Ge As Se Br Kr Rb Sr Y Zr Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba La
Ce Pr Nd Pm Sm Eu Gd Tb Dy Ho Er Tm Yb Lu Hf Ta W Re Os Ir Pt Au Hg Tl Pb Bi Po
At Rn Fr Ra Ac Th Pa U Np Pu Am Cm Bk Cf`.split(/\s/);

/** In keV. A spectrum without a calibration is refused, since every X-ray detector has one. */
export function energyAxis(size: number, offset: number, scale: number): Axis {
  if (size < 1) throw new InputError('the file is damaged: its spectrum has no channels');
  if (!(scale > 0) || !Number.isFinite(offset + scale)) {
    throw new InputError('the file is damaged: it has no valid energy calibration');
  }
  return { size, offset, scale, unit: 'keV' };
}

/** The symbols of these atomic numbers, each once. */
export function symbolsOf(atomicNumbers: number[]): string[] {
  return SYMBOLS.filter((_, i) => atomicNumbers.includes(i + 1));
}
