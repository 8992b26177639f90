/**
 * What kind of number a quantity is. That fixes its unit, and how it changes when the heights are
 * multiplied by a z calibration: as the factor to the power `z`.
 */
export const DIMENSIONS = {
  /** In the unit of the image. */
  height: { z: 1 },
  /** From 0 to 1; shown in per cent. */
  share: { z: 0 },
  whole: { z: 0 },
  plain: { z: 0 },
} as const;

/** One reported number. Its key among the `Quantities` is its name in JSON and in CSV files. */
export interface Quantity {
  dimension: keyof typeof DIMENSIONS;
  /** Heads its column. Without one it is shown only as another's `error`, or not at all. */
  label?: string;
  hint?: string;
  /** The name of its standard uncertainty. */
  error?: string;
  /** It is a small difference, so it is shown with its sign and no finer than the step is known. */
  isDifference?: boolean;
  /** It means something only with a unit step, or only for Student's t. */
  needs?: 'step' | 't';
  /** The session version that first held it, if not 1. Older sessions give NaN. */
  since?: number;
}

export type Quantities = Readonly<Record<string, Quantity>>;

export type RowOf<Described extends Quantities> = { -readonly [Name in keyof Described]: number };

/** The row after every height is multiplied by `factor`. */
export function rescaled<Described extends Quantities, Row extends RowOf<Described>>(
  quantities: Described,
  row: Row,
  factor: number,
): Row {
  const values: Record<string, number> = row;
  const changed = Object.entries(quantities).map(([name, { dimension }]) => [
    name,
    values[name] * factor ** DIMENSIONS[dimension].z,
  ]);
  return { ...row, ...Object.fromEntries(changed) };
}
