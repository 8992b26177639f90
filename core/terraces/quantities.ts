// The tables of the window, the PDF and the terminal, the CSV files, the session's schema and the
// z calibration are all drawn from these. Scripts rely on the order: add new entries at the end.
import type { Quantities } from '../data/quantity.ts';

export const TERRACE_QUANTITIES = {
  /** Unit steps above the lowest terrace, or its rank when there is no common step. */
  level: {
    dimension: 'whole',
    label: 'Level',
    hint: 'Unit steps above the lowest terrace',
    needs: 'step',
  },
  /** Above the lowest terrace. */
  height: {
    dimension: 'height',
    label: 'Height',
    hint: 'Above the lowest terrace, with its standard uncertainty',
    error: 'std',
  },
  /** Standard uncertainty of `height`; NaN when it cannot be had. */
  std: { dimension: 'height' },
  /** Height minus its place on the ladder; NaN without a common step. */
  deviation: {
    dimension: 'height',
    label: 'Deviation',
    hint: 'From the ladder of unit steps that fits all terraces best',
    isDifference: true,
    needs: 'step',
  },
  scale: {
    dimension: 'height',
    label: 'Scatter',
    hint: 'How widely the heights of its pixels spread: the scale of its distribution',
  },
  df: { dimension: 'plain', label: 'ν', hint: 'Degrees of freedom', needs: 't' },
  fraction: { dimension: 'share', label: 'Area', hint: 'Share of the fitted pixels' },
} as const satisfies Quantities;

/** A height with its standard uncertainty, such as the unit step. */
export const MEASURED_QUANTITIES = {
  value: { dimension: 'height', error: 'std' },
  std: { dimension: 'height' },
} as const satisfies Quantities;

export const RISE_QUANTITIES = {
  lower: { dimension: 'whole', label: 'From terrace' },
  upper: { dimension: 'whole', label: 'To' },
  value: { dimension: 'height', label: 'Rise', error: 'std' },
  std: { dimension: 'height' },
} as const satisfies Quantities;

export const OTHER_LEVEL_QUANTITIES = {
  value: { dimension: 'height', label: 'Height above its terrace', error: 'std' },
  std: { dimension: 'height' },
  /** Share of the scan's area. */
  fraction: { dimension: 'share', label: 'Area' },
} as const satisfies Quantities;

export const DISLOCATION_QUANTITIES = {
  x: { dimension: 'whole', label: 'Column' },
  y: { dimension: 'whole', label: 'Row' },
  /** What the surface gains in one turn around it, anticlockwise as displayed. */
  rise: { dimension: 'height', label: 'Rise in one anticlockwise turn' },
} as const satisfies Quantities;

/** A row of the survey, with its unit step laid flat. */
export const SURVEY_QUANTITIES = {
  degree: { dimension: 'whole' },
  edgeWidth: { dimension: 'whole' },
  unitStep: { dimension: 'height', error: 'unitStepStd' },
  unitStepStd: { dimension: 'height' },
  residual: { dimension: 'height' },
  pixels: { dimension: 'whole' },
} as const satisfies Quantities;
