import type { Format } from '../format.ts';

/** Tunnelling spectra of Nanonis and Createc. */
export const TUNNELLING_FORMATS: Format[] = [];
