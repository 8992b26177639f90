import type { Format } from './format.ts';

export const SPECTRUM_FORMATS: Format[] = [];
export const TEXT_FORMATS: Format[] = [];
