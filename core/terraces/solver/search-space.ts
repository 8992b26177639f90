import { backSubstitute, cholesky } from '../../numerics/cholesky.ts';
import { copySystem, solveSystem, subMatrix } from '../../numerics/linear-system.ts';
import { addScaled, dot, range } from '../../numerics/vectors.ts';
import { isEmpty, jointSystem, offsetWeight, logTauLimits } from './joint-system.ts';
import type { Evaluated, Problem } from './pass.ts';
import { addPrior } from './prior.ts';
import { weightStep } from './quick-step.ts';
import { shapeGradient, shapeInformation } from './shape.ts';
import { MAX_DF, MAX_SCALE, MIN_DF, MIN_SCALE, type Step } from './state.ts';

/** Per pixel. It keeps the unit of a coordinate that the data hardly fix at 10 or less. */
const MIN_CURVATURE = 0.01;

/**
 * Coordinates about the current state in which the objective per pixel has about unit curvature.
 * In the raw parameters, which are strongly correlated, a gradient method would crawl.
 */
export interface SearchSpace {
  lower: number[];
  upper: number[];
  toStep: (x: Float64Array) => Step;
  gradient: (at: Evaluated) => Float64Array;
}

interface Direction {
  joint: Float64Array;
  lower: number;
  upper: number;
}

/** A coordinate that moves one parameter, by `unit` each. */
interface Single {
  group: 'lineOffsets' | 'logScale' | 'logDf';
  index: number;
  unit: number;
  down: number;
  up: number;
}

export function searchSpace(problem: Problem, current: Evaluated): SearchSpace {
  const { state, sums } = current;
  const directions = jointDirections(problem, current);
  const singles = singleCoordinates(current);
  const perTerrace = (): Float64Array => new Float64Array(state.terraces.length);

  const toStep = (x: Float64Array): Step => {
    const joint = new Float64Array(sums.system.gradient.length);
    directions.forEach((direction, j) => addScaled(joint, x[j], direction.joint));
    const step = {
      lineOffsets: new Float64Array(state.lineOffsets.length),
      logScale: perTerrace(),
      logDf: perTerrace(),
    };
    // The offsets give way to the joint unknowns, as they do in the eliminated system.
    for (const line of sums.offsets)
      step.lineOffsets[line.line] = -dot(line.border, joint) / offsetWeight(line);
    singles.forEach(
      ({ group, index, unit }, j) => (step[group][index] += unit * x[directions.length + j]),
    );
    return { ...step, joint, weight: weightStep(current) };
  };

  const gradient = (at: Evaluated): Float64Array => {
    const system = copySystem(at.sums.system);
    addPrior(system, at.state, sums.pixels);
    const byOffset = new Float64Array(state.lineOffsets.length);
    for (const line of at.sums.offsets) byOffset[line.line] = line.gradient;
    for (const line of sums.offsets)
      addScaled(system.gradient, -byOffset[line.line] / offsetWeight(line), line.border);
    const shapes = at.state.terraces.map((terrace, k) =>
      shapeGradient(terrace, at.sums.moments[k]),
    );
    return Float64Array.from([
      ...directions.map(({ joint }) => dot(joint, system.gradient)),
      ...singles.map(
        ({ group, index, unit }) =>
          unit * (group === 'lineOffsets' ? byOffset[index] : shapes[index][group]),
      ),
    ]);
  };

  return {
    lower: [
      ...directions.map(({ lower }) => lower),
      ...singles.map(({ down, unit }) => down / unit),
    ],
    upper: [...directions.map(({ upper }) => upper), ...singles.map(({ up, unit }) => up / unit)],
    toStep,
    gradient,
  };
}

/** Whitens the linear unknowns; each ln τ keeps a coordinate of its own, so it can be bounded. */
function jointDirections(problem: Problem, current: Evaluated): Direction[] {
  const { state, sums } = current;
  const { matrix, gradient } = jointSystem(current);
  const limits = logTauLimits(state, problem.frame.z.length);
  const empty = range(state.terraces.length).filter((k) => isEmpty(sums, k));
  const held = [...empty, ...limits.map(({ index }) => index)];
  const free = range(matrix.length).filter((index) => !held.includes(index));
  const factor = cholesky(subMatrix(matrix, free));

  const linear = free.map((_, j): Direction => {
    const joint = new Float64Array(matrix.length);
    const axis = Float64Array.from(free, (_, i) => (i === j ? Math.sqrt(sums.pixels) : 0));
    backSubstitute(factor, axis).forEach((value, i) => (joint[free[i]] = value));
    return { joint, lower: -Infinity, upper: Infinity };
  });
  const taus = limits.map(({ index, down, up }): Direction => {
    const moved = new Map(held.map((other) => [other, Number(other === index)]));
    const joint = solveSystem({ matrix, gradient: gradient.map(() => 0) }, moved);
    const curvature = dot(matrix[index], joint) / sums.pixels;
    const unit = 1 / Math.sqrt(Math.max(curvature, MIN_CURVATURE));
    return { joint: joint.map((value) => value * unit), lower: down / unit, upper: up / unit };
  });
  return [...linear, ...taus];
}

function singleCoordinates({ state, sums }: Evaluated): Single[] {
  const unit = (information: number): number => Math.sqrt(sums.pixels / information);
  const singles = sums.offsets.map(({ line, weight }): Single => ({
    group: 'lineOffsets',
    index: line,
    unit: unit(weight),
    down: -Infinity,
    up: Infinity,
  }));
  state.terraces.forEach(({ scale, df }, index) => {
    if (isEmpty(sums, index)) return;
    const information = shapeInformation(df);
    const add = (group: 'logScale' | 'logDf', value: number, least: number, most: number): number =>
      singles.push({
        group,
        index,
        unit: unit(sums.moments[index].count * Math.max(information[group], MIN_CURVATURE)),
        down: Math.log(least / value),
        up: Math.log(most / value),
      });
    add('logScale', scale, MIN_SCALE, MAX_SCALE);
    if (state.distribution === 't') add('logDf', df, MIN_DF, MAX_DF);
  });
  return singles;
}
