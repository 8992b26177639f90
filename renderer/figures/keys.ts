export type { ColourKey, Swatch } from '../../core/figures/keys.ts';

/** The ground that shows where a picture has no value. */
export const NO_LABEL = 'var(--line)';
