import { sum } from '../../numerics/statistics.ts';
import type { Rungs } from '../jackknife.ts';
import { describeStaircase, type Staircase } from '../staircase.ts';
import type { Level } from './level-map.ts';
import type { Measured } from './measure.ts';
import { roughStep } from './rungs.ts';

/** In steps. Any tall rise is near some multiple of a small one, so without a second witness it must be close. */
const LONE_MISS = 0.1;
const LONE_RISE = 12;

/** In steps. A taller rise that misses by more may be miscounted, and ends the ladder. A lower one may miss by twice that. */
const TALL = { steps: 3, miss: 0.15 };

/** The ladder that the edges showed, as far as the fitted heights bear it out. */
export function staircaseOf({ fit, segmented: { levels } }: Measured): Staircase {
  const all = staircaseWith(fit, levels);
  if (all.rungs || !levels.some(({ isAdded }) => isAdded)) return all;
  // A terrace added by an edit must not cost the others their step.
  const found = levels.filter(({ isAdded, rung }) => !isAdded && rung !== undefined);
  // Two levels alone are one step apart, whatever count the added one suggested.
  const rungOf = (level: Level): number | undefined =>
    !found.includes(level) ? undefined : found.length === 2 ? found.indexOf(level) : level.rung;
  return staircaseWith(
    fit,
    levels.map((level) => ({ ...level, rung: rungOf(level) })),
  );
}

function staircaseWith(fit: Measured['fit'], found: Level[]): Staircase {
  const plain = describeStaircase(fit);
  const { terraces, prior } = fit.state;
  const { order, lowest } = plain;
  if (prior || terraces.length < 2) return plain;
  const levels = found.map((level, k) => ({ ...level, height: terraces[k].loc }));
  const members = order.filter((k) => levels[k].rung !== undefined);
  // The heights alone may show a ladder, if several edges have its step.
  const byHeights: Staircase =
    plain.rungs &&
    (terraces.length === 2 || stepCounts(plain).filter((count) => count === 1).length > 1)
      ? plain
      : { order, lowest, hasSingleStep: false };
  // One rise beside others of other heights is no step, unless it was the step before an edit added those.
  const wasStep =
    !byHeights.rungs && levels.every(({ isAdded }, k) => members.includes(k) === !isAdded);
  if (members.length < 2 || (members.length === 2 && terraces.length > 2 && !wasStep))
    return byHeights;
  const step = roughStep(members.map((k) => levels[k]));
  const rises = members
    .slice(1)
    .map((k, i) => (levels[k].height - levels[members[i]].height) / step);
  const steps = rises.map(Math.round);
  const missOf = (i: number): number => Math.abs(rises[i] - steps[i]);
  const singles = steps.filter((count) => count === 1).length;
  const isUnsupported =
    singles < 2 && steps.some((count, i) => missOf(i) > LONE_MISS || count > LONE_RISE);
  if (!(step > 0) || isUnsupported) return byHeights;

  const flights = [[members[0]]];
  steps.forEach((count, i) => {
    if (count > 1 && missOf(i) > (count > TALL.steps ? 1 : 2) * TALL.miss) flights.push([]);
    flights[flights.length - 1].push(members[i + 1]);
  });
  const size = (flight: number[]): number =>
    sum(flight.map((k) => terraces[k].weight)) - Math.max(...flight.map((k) => terraces[k].weight));
  const longest = flights.reduce((a, b) => (size(b) > size(a) ? b : a));
  const rungs: Rungs = terraces.map((_, k) =>
    longest.includes(k) ? sum(steps.slice(0, members.indexOf(k))) : undefined,
  );
  return { order, lowest, rungs, hasSingleStep: singles > 0 };
}

/** The number of steps in each rise of the ladder. */
export function stepCounts({ order, rungs }: Pick<Staircase, 'order' | 'rungs'>): number[] {
  const ladder = order.flatMap((k) => rungs?.[k] ?? []);
  return ladder.slice(1).map((rung, i) => rung - ladder[i]);
}
