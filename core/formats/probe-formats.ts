import type { Format } from './format.ts';

export const PROBE_FORMATS: Format[] = [];
