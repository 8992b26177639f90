import type { Findings } from './report.ts';
import { isEmpty } from './solver/joint-system.ts';
import { MIN_SCALE } from './solver/state.ts';

/** A terrace this far from its rung, in steps, is worth a word. */
const OFF_LADDER = 0.05;

/** What any fit may have to say about itself. Terraces are numbered from 1, lowest first. */
export function fitWarnings({ solution, staircase, step }: Omit<Findings, 'warnings'>): string[] {
  const { state, sums, stop, iterations } = solution;
  const { order, rungs, hasSingleStep } = staircase;
  const occupied = order.filter((k) => !isEmpty(sums, k));
  const name = (k: number): string => `Terrace ${order.indexOf(k) + 1}`;
  const warnings: string[] = [];

  if (stop === 'max-iterations') {
    warnings.push(
      `The fit had not converged after ${iterations} iterations. Refit to go on, or raise the limit.`,
    );
  }
  if (stop === 'cancelled')
    warnings.push('The fit was cancelled before it converged, so its numbers are not final.');
  for (const k of order) {
    if (isEmpty(sums, k)) {
      warnings.push(
        `${name(k)} is empty: no pixel belongs to it, and its height means nothing. Use fewer terraces.`,
      );
    } else if (state.terraces[k].scale < 2 * MIN_SCALE) {
      warnings.push(
        `${name(k)} has collapsed to zero width: its pixels share one value, as in clipped or noise-free data.`,
      );
    }
  }
  const rises = occupied.slice(1).map((k, i) => {
    const [upper, lower] = [state.terraces[k], state.terraces[occupied[i]]];
    const rise = upper.loc - lower.loc;
    const whole = (rungs?.[k] ?? NaN) - (rungs?.[occupied[i]] ?? NaN);
    return {
      k,
      indistinct: rise < 2 * Math.max(upper.scale, lower.scale),
      misfit: Math.abs(rise / step - whole) || 0,
    };
  });
  const list = (some: typeof rises): string => some.map(({ k }) => order.indexOf(k) + 1).join(', ');
  const indistinct = rises.filter((rise) => rise.indistinct);
  if (indistinct.length > 0) {
    warnings.push(
      `The rise to terrace ${list(indistinct)} is under twice the roughness: it may be one terrace with the one below.`,
    );
  }
  const offLadder = rises.filter(({ misfit }) => misfit > OFF_LADDER);
  if (offLadder.length > 0) {
    const worst = Math.round(100 * Math.max(...offLadder.map(({ misfit }) => misfit)));
    warnings.push(
      `The rise to terrace ${list(offLadder)} misses a whole number of steps, by up to ${worst} % of a step. Check the background and the terrace map.`,
    );
  }
  const strays = occupied.filter((k) => rungs && !state.prior && rungs[k] === undefined);
  for (const k of strays)
    warnings.push(
      `${name(k)} is small and off the ladder of the others, so it does not count towards the step.`,
    );
  if (occupied.length === 1) return warnings;
  if (!rungs)
    warnings.push('The heights are not whole multiples of one step, so no unit step is given.');
  else if (!hasSingleStep) {
    warnings.push(
      'No two neighbouring terraces are one unit step apart: the step is inferred from multiple steps.',
    );
  }
  return warnings;
}
