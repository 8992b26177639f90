import type { Axis } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { ELEMENTS } from '../../fitting/elements.ts';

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
  return ELEMENTS.filter(({ z }) => atomicNumbers.includes(z)).map(({ symbol }) => symbol);
}
