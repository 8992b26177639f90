import { solveSystem } from '../../numerics/linear-system.ts';
import { clamp } from '../../numerics/vectors.ts';
import { isEmpty, jointSystem, offsetStep, curvatureRatio, logTauLimits } from './joint-system.ts';
import { evaluate, type Evaluated, type Problem } from './pass.ts';
import { shapeStep } from './shape.ts';
import { applyStep, type Step } from './state.ts';

/** Returns a better state, or nothing when it finds none. */
export type MStep = (current: Evaluated) => Evaluated | undefined;

/** Largest change of ln τ in one iteration. A decay is far from linear in ln τ over more. */
const MAX_LOG_TAU_STEP = 1.5;

/** The most that a step is lengthened: just under the 2 by which it falls short on Cauchy data. */
const MAX_OVER_RELAXATION = 1.8;

/** A step lengthened by less gains too little to risk the pass that tries it. */
const MIN_OVER_RELAXATION = 1.1;

/** A larger change of ln scale is far from the optimum, where lengthening it would overshoot. */
const MAX_OVER_RELAXED_LOG_SCALE = 0.3;

/** Shares of a step, tried in turn. They are few and far apart, since each costs a pass. */
const BACKTRACKING_SHARES = [1, 0.3, 0.05];

export function weightStep({ state, sums }: Evaluated): number[] {
  return state.terraces.map(({ weight }, k) => sums.moments[k].count / sums.pixels - weight);
}

/**
 * Locations, background and prior from one weighted least-squares system, with Gauss-Newton for τ.
 * `tauShare` shortens the move in τ; the linear unknowns are then solved for the shorter move.
 */
export function jointStep(problem: Problem, current: Evaluated, tauShare: number): Step {
  const { state, sums } = current;
  const system = jointSystem(current);
  const held = new Map<number, number>();
  state.terraces.forEach((_, k) => isEmpty(sums, k) && held.set(k, 0));
  let joint = solveSystem(system, held);

  const limits = logTauLimits(state, problem.frame.z.length);
  const blocked = limits.filter(
    ({ index, down, up }) => Math.abs(joint[index] > 0 ? up : down) < 1e-9,
  );
  for (const { index } of blocked) held.set(index, 0);
  if (blocked.length > 0) joint = solveSystem(system, held);
  const longest = Math.max(MAX_LOG_TAU_STEP, ...limits.map(({ index }) => Math.abs(joint[index])));
  for (const { index, down, up } of limits) {
    held.set(index, clamp((joint[index] * tauShare * MAX_LOG_TAU_STEP) / longest, down, up));
  }
  if (limits.length > 0) joint = solveSystem(system, held);

  const shapes = state.terraces.map((terrace, k) =>
    isEmpty(sums, k)
      ? { logScale: 0, logDf: 0 }
      : shapeStep(state.distribution, terrace, sums.moments[k]),
  );
  return {
    joint,
    lineOffsets: offsetStep(current, joint),
    logScale: shapes.map(({ logScale }) => logScale),
    logDf: shapes.map(({ logDf }) => logDf),
    weight: weightStep(current),
  };
}

/**
 * Robust weights overstate the curvature, so a plain step goes only part of the way. This one uses
 * the true curvature, and lengthens the change of scale likewise. Nothing if there is none to gain.
 */
function overRelaxedStep(problem: Problem, current: Evaluated): Evaluated | undefined {
  const { state, sums } = current;
  const relaxation = Math.min(MAX_OVER_RELAXATION, curvatureRatio(current));
  if (!(relaxation > MIN_OVER_RELAXATION) || state.distribution !== 'cauchy') return undefined;
  const soften = (values: Float64Array): Float64Array => values.map((value) => value / relaxation);
  const system = { ...sums.system, matrix: sums.system.matrix.map(soften) };
  const offsets = sums.offsets.map((line) => ({
    ...line,
    weight: line.weight / relaxation,
    border: soften(line.border),
  }));
  const step = jointStep(problem, { ...current, sums: { ...sums, system, offsets } }, 1);
  const logScale = Array.from(
    step.logScale,
    (change) => change * (Math.abs(change) < MAX_OVER_RELAXED_LOG_SCALE ? MAX_OVER_RELAXATION : 1),
  );
  return evaluate(problem, applyStep(state, { ...step, logScale }));
}

export function quickMStep(problem: Problem): MStep {
  const advance = (from: Evaluated, tauShare: number, share = 1): Evaluated =>
    evaluate(problem, applyStep(from.state, jointStep(problem, from, tauShare), share));

  return (current) => {
    const lengthened = overRelaxedStep(problem, current);
    if (lengthened && lengthened.objective > current.objective) return lengthened;
    for (const tauShare of current.state.decay.length > 0 ? BACKTRACKING_SHARES : []) {
      let trial = advance(current, tauShare);
      // The valley in τ is curved: let the linear unknowns catch up before judging the move.
      if (trial.objective < current.objective) {
        const step = jointStep(problem, trial, 0);
        const unchanged = step.joint.map(() => 0);
        const linearOnly = { ...step, logScale: unchanged, logDf: unchanged, weight: unchanged };
        trial = evaluate(problem, applyStep(trial.state, linearOnly));
      }
      if (trial.objective > current.objective) return trial;
    }
    for (const share of BACKTRACKING_SHARES) {
      const trial = advance(current, 0, share);
      if (trial.objective > current.objective) return trial;
    }
    return undefined;
  };
}
