import type { Format } from '../format.ts';

/** X-ray, electron and Raman spectra of instrument makers. */
export const SPECTROMETER_FORMATS: Format[] = [];
