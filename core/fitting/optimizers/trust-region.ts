import { solveSymmetric } from '../../numerics/cholesky.ts';
import { solveSystem, type LinearSystem } from '../../numerics/linear-system.ts';
import { clamp, dot } from '../../numerics/vectors.ts';
import type { Scaled, LocalMethod } from './scaled.ts';

type Vector = Float64Array;

/** Given the quadratic model at a point, proposes a step for a radius, and says how long it is. */
type Proposer = (system: LinearSystem, at: Vector) => (radius: number) => [Vector, number];

/** The scales are those of the start, and go stale as the unknowns move. */
const ITERATIONS_BEFORE_RESCALING = 40;

const times = (matrix: Vector[], v: Vector): Vector => v.map((_, j) => dot(matrix[j], v));
const norm = (v: Vector): number => Math.sqrt(dot(v, v));
const plus = (from: Vector, length: number, direction: Vector): Vector =>
  from.map((value, j) => value + length * direction[j]);

function decrease({ matrix, gradient }: LinearSystem, step: Vector): number {
  return dot(gradient, step) - dot(step, times(matrix, step)) / 2;
}

/** How far each unknown can go along a direction before it leaves a box. */
function stepsToBounds(from: Vector, direction: Vector, lower: Vector, upper: Vector): Vector {
  return direction.map((d, j) =>
    d === 0 ? Infinity : Math.max(0, ((d > 0 ? upper[j] : lower[j]) - from[j]) / d),
  );
}

/** The model's lowest point on from + t · direction, for t from `least` to `most`. */
function bestAlong(
  { matrix, gradient }: LinearSystem,
  from: Vector,
  direction: Vector,
  least: number,
  most: number,
): Vector {
  const image = times(matrix, direction);
  const length = (dot(gradient, direction) - dot(from, image)) / dot(direction, image);
  return plus(from, clamp(length, least, most) || 0, direction);
}

function trustRegion(scaled: Scaled, start: Vector, proposer: Proposer): void {
  let [point, value, radius] = [start, scaled.value(start), 0.5];
  scaled.run.iterate(ITERATIONS_BEFORE_RESCALING, () => {
    const system = scaled.system(point);
    const propose = proposer(system, point);
    while (radius > 1e-14) {
      const [step, length] = propose(radius);
      const predicted = decrease(system, step);
      if (!(predicted > 0)) return false;
      const trial = scaled.along(point, step);
      const trialValue = scaled.value(trial);
      const gain = value - trialValue;
      if (!(gain > predicted / 4)) radius = Math.min(radius, length) / 4;
      else if (gain > 0.75 * predicted) radius = Math.max(radius, 2 * length);
      if (gain > 0) [point, value] = [trial, trialValue];
      if (gain > 0 || predicted <= scaled.negligible) return predicted > scaled.negligible;
    }
    return false;
  });
}

/** Voglis and Lagaris's dogleg, in the box that the bounds cut from a cubic trust region. */
export const dogbox: LocalMethod = (scaled) =>
  trustRegion(scaled, scaled.start, (system, at) => {
    const held = [...at.keys()].filter((j) => scaled.isHeld(at, j, system.gradient[j]));
    const newton = solveSystem(system, new Map(held.map((j) => [j, 0])));
    const descent = system.gradient.map((pull, j) => (held.includes(j) ? 0 : pull));
    const zero = new Float64Array(at.length);
    return (radius) => {
      const lower = at.map((z, j) => Math.max(-radius, scaled.lower[j] - z));
      const upper = at.map((z, j) => Math.min(radius, scaled.upper[j] - z));
      const room = (from: Vector, d: Vector): number =>
        Math.min(...stepsToBounds(from, d, lower, upper));
      const cauchy = bestAlong(system, zero, descent, 0, room(zero, descent));
      const leg = plus(newton, -1, cauchy);
      const step = plus(cauchy, Math.min(1, room(cauchy, leg)), leg);
      return [step, Math.max(...step.map(Math.abs))];
    };
  });

/** The model's lowest point in a ball, by Newton's method on 1/|step| as the damping grows. */
function bestInBall({ matrix, gradient }: LinearSystem, radius: number): Vector {
  for (let damping = 0, attempt = 0; ; attempt++) {
    const damped = matrix.map((row, j) => row.map((value, k) => value + (j === k ? damping : 0)));
    const step = solveSymmetric(damped, gradient);
    const length = norm(step);
    if (!(length > 1.05 * radius) || attempt === 30)
      return step.map((value) => value * Math.min(1, radius / length));
    damping += ((length / radius - 1) * length ** 2) / dot(step, solveSymmetric(damped, step));
  }
}

/**
 * Branch, Coleman and Li's trust-region reflective method. It stays strictly inside the bounds,
 * narrows the region towards a bound, and takes the best of the step cut short, the step reflected
 * off the bound, and the steepest descent.
 */
export const trustRegionReflective: LocalMethod = (scaled) => {
  const inside = scaled.start.map((z, j) => {
    const margin = Math.min(1e-10, (scaled.upper[j] - scaled.lower[j]) / 2);
    return clamp(z, scaled.lower[j] + margin, scaled.upper[j] - margin);
  });
  trustRegion(scaled, inside, ({ matrix, gradient }, at) => {
    const gap = at.map((z, j) => (gradient[j] > 0 ? scaled.upper[j] - z : z - scaled.lower[j]));
    const d = gap.map((value) => Math.sqrt(Math.min(1, value)));
    const barrier = gradient.map((pull, j) => (gap[j] < 1 ? Math.abs(pull) : 0));
    const model = {
      matrix: matrix.map((row, j) =>
        row.map((h, k) => h * d[j] * d[k] + (j === k ? barrier[j] : 0)),
      ),
      gradient: gradient.map((pull, j) => pull * d[j]),
    };
    const [lower, upper] = [scaled.lower, scaled.upper].map((bounds) =>
      bounds.map((bound, j) => (bound - at[j]) / d[j]),
    );
    const zero = new Float64Array(at.length);
    const share = clamp(1 - norm(model.gradient), 0.995, 1 - 1e-9);
    return (radius) => {
      const search = (from: Vector, direction: Vector, least: number): Vector => {
        const most = Math.min(
          share * Math.min(...stepsToBounds(from, direction, lower, upper)),
          Math.max(0, radius - norm(from)) / norm(direction),
        );
        return bestAlong(model, from, direction, least * most, most);
      };
      let step = bestInBall(model, radius);
      const each = stepsToBounds(zero, step, lower, upper);
      const room = Math.min(...each);
      if (room <= 1) {
        const mirrored = step.map((value, j) => (each[j] === room ? -value : value));
        step = [
          plus(zero, share * room, step),
          search(plus(zero, room, step), mirrored, 1 - share),
          search(zero, model.gradient, 0),
        ].reduce((a, b) => (decrease(model, b) > decrease(model, a) ? b : a));
      }
      return [step.map((value, j) => value * d[j]), norm(step)];
    };
  });
};
