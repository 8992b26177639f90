import { range } from '../numerics/vectors.ts';
import type { Rungs } from './jackknife.ts';
import { findLadder } from './ladder.ts';
import { isEmpty } from './solver/joint-system.ts';
import type { Evaluated } from './solver/pass.ts';

/** A terrace with less of the area cannot veto a ladder on which three larger ones agree. */
export const SMALL_TERRACE = 0.02;

/** How the fitted terraces stand to each other. */
export interface Staircase {
  /** All terraces, from the lowest. */
  order: number[];
  /** The lowest terrace that holds any pixel. */
  lowest: number;
  /** Missing when the heights share no step. */
  rungs?: Rungs;
  hasSingleStep: boolean;
}

export function describeStaircase({ state, sums }: Evaluated): Staircase {
  const { terraces, prior } = state;
  const order = range(terraces.length).sort((a, b) => terraces[a].loc - terraces[b].loc);
  const occupied = order.filter((k) => !isEmpty(sums, k));
  const lowest = occupied[0];
  if (prior) {
    const members = occupied.filter((k) => prior.kappa[k] > 0);
    const rungs = terraces.map(({ loc }, k) =>
      members.includes(k)
        ? Math.round((loc - terraces[members[0]].loc) / prior.unitStep)
        : undefined,
    );
    const hasSingleStep = members.some(
      (k, i) => i > 0 && (rungs[k] ?? 0) - (rungs[members[i - 1]] ?? 0) === 1,
    );
    return { order, lowest, rungs, hasSingleStep };
  }
  const large = occupied.filter((k) => terraces[k].weight >= SMALL_TERRACE);
  for (const members of large.length >= 3 ? [occupied, large] : [occupied]) {
    const ladder = findLadder(members.map((k) => terraces[k].loc));
    if (!ladder) continue;
    const rungs = terraces.map((_, k): number | undefined => ladder.levels[members.indexOf(k)]);
    return { order, lowest, rungs, hasSingleStep: ladder.hasSingleStep };
  }
  return { order, lowest, hasSingleStep: false };
}
