import { mean, rootMeanSquare, sum, weightedMean } from '../../numerics/statistics.ts';
import type { Measured } from '../types.ts';
import { crossings, uphill, type Crossing, type StepMap } from './crossings.ts';

/** The steps form a staircase if the net rise along the paths is this share of all ups and downs. */
const ONE_WAY = 0.7;

const DEGREES = 180 / Math.PI;

/** In the unit of the pixel size, at right angles to the steps. */
export interface TerraceWidth {
  mean: number;
  /** Of the mean; NaN for one whole terrace. */
  std: number;
  /** The standard deviation of the widths themselves. */
  spread: number;
  /** Equal bins from 0, each with its share of the widths. */
  distribution: { binWidth: number; shares: number[] };
}

/** In degrees. */
export interface Miscut {
  angle: number;
  /** NaN for fewer than two whole terraces. */
  std: number;
  /** Downhill, anticlockwise from +x as displayed, from 0 up to 360. */
  direction: number;
}

const BINS = 24;

/** A terrace between two steps that both lead up, on one path. */
interface Tread {
  rung: number;
  width: number;
  /** Half the steps at each end. */
  rise: number;
}

function treadsOf(path: Crossing[]): Tread[] {
  return path.slice(1).flatMap((end, i) => {
    const start = path[i];
    if (start.to < start.from || end.to < end.from) return [];
    return [{ rung: start.to, width: end.at - start.at, rise: (end.to - start.from) / 2 }];
  });
}

/** The standard error of Σ width / Σ `per`. Each terrace counts as one measurement, however long it is. */
function errorOfRatio(treads: Tread[], per: (tread: Tread) => number): number {
  const total = sum(treads.map(per));
  const ratio = sum(treads.map(({ width }) => width)) / total;
  const excess = new Map<number, number>();
  for (const tread of treads)
    excess.set(tread.rung, (excess.get(tread.rung) ?? 0) + tread.width - ratio * per(tread));
  const squares = sum([...excess.values()].map((value) => value ** 2));
  return excess.size > 1 ? Math.sqrt((squares * excess.size) / (excess.size - 1)) / total : NaN;
}

function widthOf(treads: Tread[]): TerraceWidth {
  const widths = treads.map(({ width }) => width);
  const centre = mean(widths);
  const binWidth = (1.001 * widths.reduce((a, b) => Math.max(a, b))) / BINS;
  const shares = new Array<number>(BINS).fill(0);
  for (const width of widths) shares[Math.floor(width / binWidth)] += 1 / widths.length;
  return {
    mean: centre,
    std: errorOfRatio(treads, () => 1),
    spread: rootMeanSquare(widths.map((width) => width - centre)),
    distribution: { binWidth, shares },
  };
}

/** `step` is in the unit of the pixel size; without it there is no miscut. */
export function staircaseShape(
  map: StepMap,
  step?: Measured,
): { terraceWidth: TerraceWidth | null; miscut: Miscut | null } {
  const direction = uphill(map);
  const paths = direction ? crossings(map, direction) : [];
  const rises = paths.flat().map(({ from, to }) => to - from);
  const treads = paths.flatMap(treadsOf);
  if (!direction || treads.length === 0 || sum(rises) < ONE_WAY * sum(rises.map(Math.abs)))
    return { terraceWidth: null, miscut: null };
  const terraceWidth = widthOf(treads);
  if (!step) return { terraceWidth, miscut: null };

  const run = weightedMean(
    treads.map(({ width, rise }) => width / rise),
    treads.map(({ rise }) => rise),
  );
  const slope = step.value / run;
  const share = Math.hypot(errorOfRatio(treads, ({ rise }) => rise) / run, step.std / step.value);
  const miscut = {
    angle: DEGREES * Math.atan(slope),
    std: (DEGREES * share * slope) / (1 + slope ** 2),
    direction: (DEGREES * Math.atan2(direction[1], direction[0]) + 180) % 360,
  };
  return { terraceWidth, miscut };
}
