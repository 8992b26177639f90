import { lettering, TEXT_SIZE, type Shape } from './drawing.ts';
import { textWidth } from './font.ts';
import { roundTicks, tickLabel } from './scales.ts';

export interface Ends {
  min: number;
  max: number;
}

export interface Tick {
  value: number;
  label: string;
  /** Raised after the label, which is then "10". */
  exponent?: string;
}

export interface Axis {
  ticks: Tick[];
  /** 0 at the low end and 1 at the high end. Not finite for a value that has no place. */
  fraction: (value: number) => number;
}

const TICK_SIZE = TEXT_SIZE - 1;
const EXPONENT_SIZE = 0.75 * TICK_SIZE;
const MOST_DECADES = 8;

/** The span of the values that an axis can show, with a share of it as `margin` at both ends. */
export function endsOf(lists: number[][], margin: number, logarithmic = false): Ends {
  let [min, max] = [Infinity, -Infinity];
  for (const list of lists)
    for (const value of list) {
      const place = logarithmic ? Math.log10(value) : value;
      if (Number.isFinite(place)) [min, max] = [Math.min(min, place), Math.max(max, place)];
    }
  if (min > max) [min, max] = [0, 1];
  const room = max > min ? margin * (max - min) : 0.1 * Math.abs(max) || 1;
  [min, max] = [min - room, max + room];
  return logarithmic ? { min: 10 ** min, max: 10 ** max } : { min, max };
}

const plainTick = (value: number): Tick => ({ value, label: tickLabel(value) });

export function linearAxis({ min, max }: Ends, whole = false): Axis {
  return {
    ticks: roundTicks(min, max)
      .filter((value) => !whole || Number.isInteger(value))
      .map(plainTick),
    fraction: (value) => (value - min) / (max - min),
  };
}

export function logarithmicAxis({ min, max }: Ends): Axis {
  const [low, high] = [min, max].map(Math.log10);
  const count = Math.floor(high) - Math.ceil(low) + 1;
  const decades = Array.from({ length: count }, (_, i) => Math.ceil(low) + i)
    .filter((power) => power % Math.ceil(count / MOST_DECADES) === 0)
    .map((power) => ({ value: 10 ** power, label: '10', exponent: tickLabel(power) }));
  return {
    ticks: count >= 2 ? decades : roundTicks(min, max).map(plainTick),
    fraction: (value) => (Math.log10(value) - low) / (high - low),
  };
}

export const tickWidth = ({ label, exponent = '' }: Tick): number =>
  textWidth(label, TICK_SIZE) + textWidth(exponent, EXPONENT_SIZE);

export const widestTick = ({ ticks }: Axis): number => Math.max(0, ...ticks.map(tickWidth));

export const tickLettering = ({ label, exponent }: Tick, left: number, y: number): Shape[] => [
  lettering(label, left, y, { size: TICK_SIZE }),
  ...(exponent
    ? [lettering(exponent, left + textWidth(label, TICK_SIZE), y - 3.5, { size: EXPONENT_SIZE })]
    : []),
];

/** Leaves out ticks until each has `room`, as a share of the axis. It keeps the one at 0. */
export function spacedTicks({ ticks, fraction }: Axis, room: number): Tick[] {
  const gaps = ticks.slice(1).map(({ value }, i) => fraction(value) - fraction(ticks[i].value));
  const every = Math.max(1, Math.ceil(room / Math.min(...gaps)));
  const zero = Math.max(
    0,
    ticks.findIndex(({ value }) => value === 0),
  );
  return ticks.filter((_, i) => (i - zero) % every === 0);
}
