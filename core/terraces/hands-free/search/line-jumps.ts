import { median, sum } from '../../../numerics/statistics.ts';
import { range } from '../../../numerics/vectors.ts';

/** Where a step runs along the lines, they differ this much more than usual, for this many in a row. */
const EDGE_RUN = { spread: 1.6, lines: 4 };

/** A jump is lasting if it is this many times the jitter, between this many lines on either side. */
export const LASTING = { jitters: 8, lines: 4 };

/** The tip blurs a step, so that no one line takes this share of it. */
export const SHARP = 0.6;

/** A blurred step has this share of its height within five lines; drift has less. */
const WITHIN_BLUR = 0.85;

/** A tip changes within two lines. The lines just outside them take less than this share of that. */
const SPILL = 0.15;

/** Lines on which a step may run along the scan, from how unevenly each differs from the last. */
export function edgeRuns(spreads: number[], usual: number): boolean[] {
  const onEdge = spreads.map(() => false);
  for (let from = 0, to = 0; from < spreads.length; from = ++to) {
    while (spreads[to] > EDGE_RUN.spread * usual) to++;
    if (to - from >= EDGE_RUN.lines) onEdge.fill(true, Math.max(0, from - 1), to + 1);
  }
  return onEdge;
}

/** The tip blurs a step over several lines, while a change of the tip takes one or two. */
export function lastingJumps(
  jumps: number[],
  least: number,
): { from: number; to: number; isBlurred: boolean }[] {
  let total = 0;
  const heights = jumps.map((jump) => (total += jump));
  const { lines } = LASTING;
  return range(jumps.length).flatMap((j) => {
    const [from, to] = [j - lines + 1, j + lines];
    if (from < lines || to + lines > jumps.length) return [];
    const near = jumps.slice(from, to);
    if (near.some((jump) => Math.abs(jump) > Math.abs(jumps[j]))) return [];
    const rise = median(heights.slice(to, to + lines)) - median(heights.slice(from - lines, from));
    if (Math.abs(rise) < least) return [];
    const isSharp = jumps[j] / rise > SHARP;
    const isBlurred = !isSharp && sum(jumps.slice(j - 2, j + 3)) / rise > WITHIN_BLUR;
    return [{ from, to, isBlurred }];
  });
}

/** Lines in which the tip has changed, from each line's mean difference from the last. */
export function tipChanges(means: number[], least: number): boolean[] {
  const marks = means.map(() => false);
  for (let j = 0; j + 1 < means.length; j++) {
    const within = means[j] + means[j + 1];
    const spills = [means[j - 1], means[j + 2]].map((mean) => mean / within || 0);
    if (Math.abs(within) > least && Math.min(...spills) < SPILL / 2 && sum(spills) < 2 * SPILL)
      marks.fill(true, j, j + 2);
  }
  return marks;
}
