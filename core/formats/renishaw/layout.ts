import type { Axis } from '../../data/dataset.ts';
import { axisThrough, countValues, linearAxis } from '../spectra/axes.ts';
import type { Fields } from '../spectra/fields.ts';

/** A quantity that was noted with each spectrum, such as the stage's x or the temperature. */
export interface Origin {
  type: number;
  /** Whether the measurement stepped through it. */
  primary: boolean;
  unit: string;
  values: number[];
}

/** The types of x, y and z. */
const STAGE = [3, 4, 5];

/**
 * The axes of a map and each spectrum's place on it. The stage's positions decide, since WiRE may
 * go by rows, by columns or to and fro. Undefined unless the spectra lie on the stated grid.
 */
export function onGrid(
  { float32, uint32 }: Fields,
  at: number,
  origins: Origin[],
  planned: number,
): { axes: Axis[]; places: number[] } | undefined {
  const axes: Axis[] = [];
  let places: number[] = [];
  for (const direction of [2, 1, 0]) {
    const [start, step] = [8, 20].map((field) => float32(at + field + 4 * direction));
    const size = uint32(at + 32 + 4 * direction);
    if (size <= 1) continue;
    const origin = origins.find(({ type }) => type === STAGE[direction]);
    if (!origin) return undefined;
    const offset = Math.min(start, start + (size - 1) * step);
    const indices = origin.values.map((value) => Math.round((value - offset) / Math.abs(step)));
    if (!indices.every((index) => index >= 0 && index < size)) return undefined;
    places = indices.map((index, n) => (places[n] ?? 0) * size + index);
    axes.push({ size, offset, scale: Math.abs(step), unit: origin.unit });
  }
  const fits = axes.length > 1 && countValues(axes) === planned;
  return fits && new Set(places).size === places.length ? { axes, places } : undefined;
}

/** The axis of a line or a series: what was stepped, the distance along a line, or the number. */
export function seriesAxis(origins: Origin[], count: number): Axis {
  const stepped = origins.filter(
    ({ primary, values }) => primary && values.some((value) => value !== values[0]),
  );
  const inOrder = (values: number[]): boolean =>
    [1, -1].some((sign) =>
      values.every((value, n) => n === 0 || sign * (value - values[n - 1]) > 0),
    );
  if (stepped.length === 0 || !stepped.every(({ values }) => inOrder(values)))
    return linearAxis(count);
  const [{ values, unit }] = stepped;
  if (stepped.length === 1) return axisThrough(values, unit);
  if (!stepped.every(({ type }) => STAGE.includes(type))) return linearAxis(count);
  const distances = values.map((_, n) =>
    Math.hypot(...stepped.map((one) => one.values[n] - one.values[0])),
  );
  return axisThrough(distances, unit);
}
