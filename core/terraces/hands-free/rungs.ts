import { median } from '../../numerics/statistics.ts';
import type { Level } from './level-map.ts';

type OnLadder = Level & { rung: number };

/** Rungs tried beyond each end of the ladder. */
const BEYOND = 3;

/** In steps. A rung is not tried this near to a level that is known. */
const TAKEN = 0.3;

/** A level with less of the area has no say in the step, if two larger ones have. */
const SMALL = 0.01;

/** The median rise per rung between the closest rungs; NaN for fewer than two. */
export function roughStep(levels: readonly Level[]): number {
  const all = levels.filter(({ rung }) => rung !== undefined);
  const large = all.filter(({ area = 1 }) => area > SMALL);
  const ladder = large.length > 1 ? large : all;
  const rises = ladder
    .slice(1)
    .map(({ height, rung = 0 }, k) => ({
      height: height - ladder[k].height,
      steps: rung - (ladder[k].rung ?? 0),
    }))
    .filter(({ steps }) => steps > 0);
  const fewest = Math.min(...rises.map(({ steps }) => steps));
  return median(
    rises.filter(({ steps }) => steps === fewest).map(({ height, steps }) => height / steps),
  );
}

/** Counts the steps in each rise afresh, now that the heights are better known. `levels` ascend. */
export function recounted(levels: Level[], step: number): Level[] {
  let below: OnLadder | undefined;
  return levels.map((level) => {
    if (level.rung === undefined) return level;
    const steps = below ? Math.round((level.height - below.height) / step) : 0;
    if (below && steps === 0) return below;
    return (below = { ...level, rung: (below?.rung ?? 0) + steps });
  });
}

/** The rungs at which no terrace is known yet, within the ladder and just beyond it. */
export function emptyRungs(levels: readonly Level[], step: number): Level[] {
  const ladder = levels.filter((level): level is OnLadder => level.rung !== undefined);
  const empty: Level[] = [];
  const add = (from: OnLadder, steps: number, each: number): void => {
    const height = from.height + steps * each;
    if (levels.every((level) => Math.abs(level.height - height) > TAKEN * step))
      empty.push({ height, rung: from.rung + steps, isTerrace: true });
  };
  ladder.slice(1).forEach((upper, k) => {
    const steps = upper.rung - ladder[k].rung;
    for (let i = 1; i < Math.min(steps, 64); i++)
      add(ladder[k], i, (upper.height - ladder[k].height) / steps);
  });
  for (let i = 1; i <= BEYOND && step > 0; i++) {
    add(ladder[0], -i, step);
    add(ladder[ladder.length - 1], i, step);
  }
  return empty;
}
