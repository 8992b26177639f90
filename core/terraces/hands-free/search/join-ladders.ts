import type { Jump } from './jumps.ts';

/**
 * In steps: how far a jump usually misses a whole number of them. It is `least` for one clean step
 * and grows with the scatter along the edge, up to `most`. A jump that misses by `limit` times
 * that is off the ladder.
 */
const MISS = { least: 0.06, most: 0.15, limit: 2.3 };

/** An edge this clear parts two levels, however small it is beside the step. */
const DISTINCT_CLARITY = 2.5;

export interface Counted extends Jump {
  steps: number;
  /** From 1 for a whole number of steps to 0 for a jump off the ladder. */
  fit: number;
}

export function countSteps(jump: Jump, step: number): Counted {
  const steps = Math.round(jump.jump / step);
  const miss = Math.abs(jump.jump / step - steps);
  const least = MISS.least * Math.sqrt(Math.max(1, Math.abs(steps)));
  // A warp within a terrace has no clear edge, and may be as large as it likes.
  const scatter = jump.clarity > DISTINCT_CLARITY ? jump.scatter / step : MISS.most;
  const usual = Math.hypot(least, Math.min(MISS.most, scatter));
  return {
    ...jump,
    steps,
    fit: miss > MISS.limit * usual ? 0 : Math.exp(-0.5 * (miss / usual) ** 2),
  };
}

/** Joins regions along the most trusted jumps first, unless the other edges between them object. */
export function joinLadders(ladders: number[], jumps: Counted[]): number[] {
  const rungs = ladders.map(() => 0);
  const trust = ({ length, fit, steps }: Counted): number =>
    (length * fit) / Math.max(1, Math.abs(steps));
  const around = ladders.map((): Counted[] => []);
  for (const jump of jumps) for (const k of [jump.a, jump.b]) around[k].push(jump);
  const members = ladders.map((_, k) => [k]);
  for (const first of jumps.filter((jump) => trust(jump) > 0).sort((p, q) => trust(q) - trust(p))) {
    const isSmaller = members[ladders[first.b]].length <= members[ladders[first.a]].length;
    const [kept, gone] = isSmaller
      ? [ladders[first.a], ladders[first.b]]
      : [ladders[first.b], ladders[first.a]];
    if (kept === gone) continue;
    const shift = (isSmaller ? 1 : -1) * (rungs[first.a] + first.steps - rungs[first.b]);
    const moved = (k: number): number => rungs[k] + (ladders[k] === gone ? shift : 0);
    let support = 0;
    for (const jump of members[gone].flatMap((k) => around[k])) {
      if (ladders[jump.a] !== kept && ladders[jump.b] !== kept) continue;
      if (jump.fit > 0 && moved(jump.b) - moved(jump.a) === jump.steps) support += jump.length;
      else if (jump.clarity > DISTINCT_CLARITY) support -= jump.length;
    }
    if (support <= 0) continue;
    for (const k of members[gone]) [ladders[k], rungs[k]] = [kept, rungs[k] + shift];
    members[kept].push(...members[gone]);
  }
  return rungs;
}
