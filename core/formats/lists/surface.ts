import type { Format } from '../format.ts';

/** Scans of other makers, and the standards for surface maps. */
export const SURFACE_FORMATS: Format[] = [];
