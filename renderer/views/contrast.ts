export type Limits = [low: number, high: number];

/** The ends of the colour bar in shares of the automatic range, so that they survive a calibration. */
export type Contrast = Limits;

export const AUTOMATIC: Contrast = [0, 1];

export const isAutomatic = ([low, high]: Contrast): boolean => low === 0 && high === 1;

export const limitsOf = ([low, high]: Limits, contrast: Contrast = AUTOMATIC): Limits =>
  contrast.map((share) => low + share * (high - low)) as Limits;

/** Moves one end to a value. Nothing if the bar would then have no length. */
export function withEnd(
  [low, high]: Limits,
  contrast: Contrast,
  end: 0 | 1,
  value: number,
): Contrast | undefined {
  const moved: Contrast = [...contrast];
  moved[end] = (value - low) / (high - low);
  return Number.isFinite(moved[end]) && moved[1] - moved[0] > 1e-6 ? moved : undefined;
}
