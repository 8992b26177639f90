import { solveSystem } from '../../numerics/linear-system.ts';
import { clamp } from '../../numerics/vectors.ts';
import { isEmpty, jointSystem, offsetStep, overstatement, tauRoom } from './joint-system.ts';
import { evaluate, type Evaluated, type Problem } from './pass.ts';
import { shapeStep } from './shape.ts';
import { applyStep, type Step } from './state.ts';

/** Returns a better state, or nothing when it finds none. */
export type MStep = (current: Evaluated) => Evaluated | undefined;

/** Largest change of ln τ in one iteration. */
const TAU_STRIDE = 1.5;

/** Just under the 2 by which a plain step falls short on Cauchy data. */
const BOLDEST = 1.8;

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

  const room = tauRoom(state, problem.frame.z.length);
  const blocked = room.filter(
    ({ index, down, up }) => Math.abs(joint[index] > 0 ? up : down) < 1e-9,
  );
  for (const { index } of blocked) held.set(index, 0);
  if (blocked.length > 0) joint = solveSystem(system, held);
  const longest = Math.max(TAU_STRIDE, ...room.map(({ index }) => Math.abs(joint[index])));
  for (const { index, down, up } of room) {
    held.set(index, clamp((joint[index] * tauShare * TAU_STRIDE) / longest, down, up));
  }
  if (room.length > 0) joint = solveSystem(system, held);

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
function boldStep(problem: Problem, current: Evaluated): Evaluated | undefined {
  const { state, sums } = current;
  const stiffness = Math.min(BOLDEST, overstatement(current));
  if (!(stiffness > 1.1) || state.distribution !== 'cauchy') return undefined;
  const soften = (values: Float64Array): Float64Array => values.map((value) => value / stiffness);
  const system = { ...sums.system, matrix: sums.system.matrix.map(soften) };
  const offsets = sums.offsets.map((line) => ({
    ...line,
    weight: line.weight / stiffness,
    border: soften(line.border),
  }));
  const step = jointStep(problem, { ...current, sums: { ...sums, system, offsets } }, 1);
  const logScale = Array.from(
    step.logScale,
    (change) => change * (Math.abs(change) < 0.3 ? BOLDEST : 1),
  );
  return evaluate(problem, applyStep(state, { ...step, logScale }));
}

export function quickMStep(problem: Problem): MStep {
  const advance = (from: Evaluated, tauShare: number, share = 1): Evaluated =>
    evaluate(problem, applyStep(from.state, jointStep(problem, from, tauShare), share));

  return (current) => {
    const bold = boldStep(problem, current);
    if (bold && bold.objective > current.objective) return bold;
    for (const tauShare of current.state.decay.length > 0 ? [1, 0.3, 0.05] : []) {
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
    for (const share of [1, 0.3, 0.05]) {
      const trial = advance(current, 0, share);
      if (trial.objective > current.objective) return trial;
    }
    return undefined;
  };
}
