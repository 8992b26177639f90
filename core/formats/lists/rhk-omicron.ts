import type { Format } from '../format.ts';

/** RHK's and Omicron's scans and spectra. */
export const RHK_OMICRON_FORMATS: Format[] = [];
