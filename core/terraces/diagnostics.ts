import * as remarks from '../data/diagnostic.ts';
import type { Findings } from './findings.ts';
import { isEmpty } from './solver/joint-system.ts';
import { MIN_SCALE } from './solver/state.ts';
import { SMALL_TERRACE } from './staircase.ts';
import type { Diagnostic, LevelReport, Verdict } from './types.ts';

/** A terrace this far from its rung, in steps, is worth a word. */
const OFF_LADDER = 0.05;

/** A rise under this many deviations of its terraces may be none. */
const DISTINCT_RISE = 2;

export function warning(code: string, message: string, terraces?: number[]): Diagnostic {
  return remarks.warning(code, message, terraces && { terraces });
}

export function info(code: string, message: string, terraces?: number[]): Diagnostic {
  return remarks.info(code, message, terraces && { terraces });
}

/** The plain mixture is never `sound`: nothing checks its step against the edges. */
export function verdictOf({ step, approach, diagnostics }: Findings): Verdict {
  if (Number.isNaN(step)) return 'none';
  const isDoubted = diagnostics.some(({ severity }) => severity === 'warning');
  return isDoubted || approach === 'mixture' ? 'check' : 'sound';
}

/** Adds remarks from outside the fit to a report, and leaves its verdict as it is. */
export function addDiagnostics(
  report: LevelReport,
  added: Diagnostic[],
  where: 'first' | 'last' = 'last',
): void {
  const at = where === 'first' ? 0 : Infinity;
  report.diagnostics.splice(at, 0, ...added);
  report.warnings.splice(at, 0, ...remarks.warningsOf(added));
}

/**
 * What any fit may have to say about itself. Terraces are numbered from 1, lowest first. A rise
 * that misses the ladder by no more than `tolerated` steps is only noted.
 */
export function fitDiagnostics(
  findings: Omit<Findings, 'diagnostics'>,
  tolerated = 0,
): Diagnostic[] {
  return [...aboutSolver(findings), ...aboutLadder(findings, tolerated)];
}

function aboutSolver({ solution, staircase }: Omit<Findings, 'diagnostics'>): Diagnostic[] {
  const { state, sums, stop, iterations } = solution;
  const found: Diagnostic[] = [];
  if (stop === 'max-iterations') {
    found.push(
      warning(
        'not-converged',
        `The fit had not converged after ${iterations} iterations. Refit to go on, or raise the limit.`,
      ),
    );
  }
  if (stop === 'cancelled')
    found.push(
      warning(
        'cancelled',
        'The fit was cancelled before it converged, so its numbers are not final.',
      ),
    );
  staircase.order.forEach((k, rank) => {
    const name = `Terrace ${rank + 1}`;
    if (isEmpty(sums, k)) {
      found.push(
        warning(
          'empty-terrace',
          `${name} is empty: no pixel belongs to it, and its height means nothing. Use fewer terraces.`,
          [rank + 1],
        ),
      );
    } else if (state.terraces[k].scale < 2 * MIN_SCALE) {
      found.push(
        warning(
          'collapsed-terrace',
          `${name} has collapsed to zero width: its pixels share one value, as in clipped or noise-free data.`,
          [rank + 1],
        ),
      );
    }
  });
  return found;
}

function aboutLadder(
  { solution, staircase, step }: Omit<Findings, 'diagnostics'>,
  tolerated: number,
): Diagnostic[] {
  const { state, sums } = solution;
  const { order, rungs, hasSingleStep } = staircase;
  const occupied = order.filter((k) => !isEmpty(sums, k));
  const found: Diagnostic[] = [];
  const rises = occupied.slice(1).map((k, i) => {
    const [upper, lower] = [state.terraces[k], state.terraces[occupied[i]]];
    const rise = upper.loc - lower.loc;
    const whole = (rungs?.[k] ?? NaN) - (rungs?.[occupied[i]] ?? NaN);
    return {
      number: order.indexOf(k) + 1,
      isIndistinct: rise < DISTINCT_RISE * Math.max(upper.scale, lower.scale),
      misfit: Math.abs(rise / step - whole) || 0,
    };
  });
  const indistinct = rises.filter((rise) => rise.isIndistinct).map(({ number }) => number);
  if (indistinct.length > 0) {
    found.push(
      warning(
        'indistinct',
        `The rise to terrace ${indistinct.join(', ')} is under twice the roughness: it may be one terrace with the one below.`,
        indistinct,
      ),
    );
  }
  const offLadder = rises.filter(({ misfit }) => misfit > OFF_LADDER).map(({ number }) => number);
  if (offLadder.length > 0) {
    const worst = Math.max(...rises.map(({ misfit }) => misfit));
    const fact = `The rise to terrace ${offLadder.join(', ')} misses a whole number of steps, by up to ${Math.round(100 * worst)} % of a step.`;
    found.push(
      worst > tolerated
        ? warning('off-ladder', `${fact} Check the background and the terrace map.`, offLadder)
        : info('off-ladder', fact, offLadder),
    );
  }
  for (const k of occupied.filter((own) => rungs && !state.prior && rungs[own] === undefined)) {
    const number = order.indexOf(k) + 1;
    const size = state.terraces[k].weight < SMALL_TERRACE ? 'small and ' : '';
    found.push(
      warning(
        'stray-terrace',
        `Terrace ${number} is ${size}off the ladder of the others, so it does not count towards the step.`,
        [number],
      ),
    );
  }
  if (occupied.length === 1) return found;
  if (!rungs)
    found.push(
      warning(
        'unequal-levels',
        'The heights are not whole multiples of one step, so no unit step is given.',
      ),
    );
  else if (!hasSingleStep) {
    found.push(
      warning(
        'inferred-step',
        'No two neighbouring terraces are one unit step apart: the step is inferred from multiple steps.',
      ),
    );
  }
  return found;
}
