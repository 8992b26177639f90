import { relativeChange, visit } from './minimizer.ts';
import type { Differentiable, MinimizerOptions, Minimum, Visited } from './minimizer.ts';
import { addScaled, clamp, dot, range } from './vectors.ts';

export interface LbfgsbOptions extends MinimizerOptions {
  /** Stop when no component of the projected gradient exceeds this. */
  gtol?: number;
  /** Number of corrections kept. */
  memory?: number;
}

interface Correction {
  step: Float64Array;
  gradientChange: Float64Array;
}

interface Box {
  lower: Float64Array;
  upper: Float64Array;
}

type Product = (vector: Float64Array) => Float64Array;

/** L-BFGS-B (Byrd, Lu, Nocedal and Zhu, 1995), with conjugate gradients on the free variables. */
export function minimizeLbfgsb(
  objective: Differentiable,
  start: ArrayLike<number>,
  options: LbfgsbOptions = {},
): Minimum {
  const { maxIterations = 256, ftol = 2e-9, gtol = 1e-6, memory = 10 } = options;
  let current = visit(objective, start, options);
  const box = {
    lower: current.x.map((_, i) => options.lower?.[i] ?? -Infinity),
    upper: current.x.map((_, i) => options.upper?.[i] ?? Infinity),
  };
  let corrections: Correction[] = [];

  for (let iterations = 0; iterations < maxIterations; iterations++) {
    if (options.isCancelled?.()) return { ...current, iterations, stop: 'cancelled' };
    if (isStationary(current, box, gtol)) return { ...current, iterations, stop: 'converged' };
    const hessian = hessianProduct(corrections);
    const corner = cauchyPoint(current, box, hessian);
    const next = searchLine(
      objective,
      current,
      subspaceMinimum(current, corner, box, hessian),
      box,
    );
    if (!next) {
      if (corrections.length === 0) return { ...current, iterations, stop: 'no-descent' };
      corrections = [];
      continue;
    }
    const step = next.x.map((value, i) => value - current.x[i]);
    const gradientChange = next.gradient.map((value, i) => value - current.gradient[i]);
    if (dot(step, gradientChange) > Number.EPSILON * dot(gradientChange, gradientChange)) {
      corrections = [...corrections, { step, gradientChange }].slice(-memory);
    }
    const change = relativeChange(current.value, next.value);
    current = next;
    options.onIteration?.(current.value);
    if (change < ftol) return { ...current, iterations: iterations + 1, stop: 'converged' };
  }
  return { ...current, iterations: maxIterations, stop: 'max-iterations' };
}

function isStationary({ x, gradient }: Visited, { lower, upper }: Box, gtol: number): boolean {
  return x.every(
    (value, i) => Math.abs(clamp(value - gradient[i], lower[i], upper[i]) - value) <= gtol,
  );
}

/** B v, with B = θ I + Σ (y yᵀ / yᵀs − Bs sᵀB / sᵀBs) unrolled over the corrections. */
function hessianProduct(corrections: Correction[]): Product {
  const last = corrections.at(-1);
  const theta = last
    ? dot(last.gradientChange, last.gradientChange) / dot(last.gradientChange, last.step)
    : 1;
  const terms: [Float64Array, number][] = [];
  const multiply: Product = (vector) => {
    const product = vector.map((value) => theta * value);
    for (const [term, factor] of terms) addScaled(product, factor * dot(term, vector), term);
    return product;
  };
  for (const { step, gradientChange } of corrections) {
    const image = multiply(step);
    terms.push([image, -1 / dot(image, step)], [gradientChange, 1 / dot(gradientChange, step)]);
  }
  return multiply;
}

function modelGradient(from: Visited, point: Float64Array, hessian: Product): Float64Array {
  const gradient = hessian(point.map((value, i) => value - from.x[i]));
  addScaled(gradient, 1, from.gradient);
  return gradient;
}

/** The first minimum of the quadratic model along the steepest descent, bent at each bound. */
function cauchyPoint(from: Visited, { lower, upper }: Box, hessian: Product): Float64Array {
  const point = from.x.slice();
  const direction = from.gradient.map((value) => -value);
  const wall = direction.map((d, i) => (d > 0 ? upper[i] : lower[i]));
  const arrival = direction.map((d, i) => (d === 0 ? 0 : (wall[i] - point[i]) / d));
  let time = 0;
  for (const i of range(point.length).sort((a, b) => arrival[a] - arrival[b] || 0)) {
    if (arrival[i] > time) {
      const slope = dot(modelGradient(from, point, hessian), direction);
      const toMinimum = -slope / dot(direction, hessian(direction));
      if (!(toMinimum > 0)) break;
      addScaled(point, Math.min(toMinimum, arrival[i] - time), direction);
      if (toMinimum < arrival[i] - time) break;
      time = arrival[i];
    }
    if (direction[i] !== 0) point[i] = wall[i];
    direction[i] = 0;
  }
  return point;
}

/** Minimises the model over the variables that are off their bounds, stopping at a bound. */
function subspaceMinimum(
  from: Visited,
  corner: Float64Array,
  box: Box,
  hessian: Product,
): Float64Array {
  const free = corner.map((value, i) => Number(value > box.lower[i] && value < box.upper[i]));
  const point = corner.slice();
  const residual = modelGradient(from, point, hessian).map((value, i) => -value * free[i]);
  let direction = residual.slice();
  let norm = dot(residual, residual);
  const enough = norm * 1e-16;
  for (let i = 0; i < 2 * point.length && norm > enough; i++) {
    const image = hessian(direction).map((value, j) => value * free[j]);
    const length = norm / dot(direction, image);
    const room = distanceToBox(point, direction, box);
    if (!(length > 0)) break;
    addScaled(point, Math.min(length, room), direction);
    if (room <= length) break;
    addScaled(residual, -length, image);
    const ratio = dot(residual, residual) / norm;
    direction = direction.map((value, j) => residual[j] + ratio * value);
    norm *= ratio;
  }
  return point;
}

function distanceToBox(point: Float64Array, direction: Float64Array, box: Box): number {
  return direction.reduce((room, d, i) => {
    if (d === 0) return room;
    return Math.min(room, ((d > 0 ? box.upper[i] : box.lower[i]) - point[i]) / d);
  }, Infinity);
}

/** Bisects for the weak Wolfe conditions, within the box. */
function searchLine(
  objective: Differentiable,
  from: Visited,
  target: Float64Array,
  box: Box,
): Visited | undefined {
  const direction = target.map((value, i) => value - from.x[i]);
  const slope = dot(from.gradient, direction);
  if (!(slope < 0)) return undefined;
  const longest = Math.max(1, distanceToBox(from.x, direction, box));
  let accepted: Visited | undefined;
  let [short, long, length] = [0, Infinity, 1];
  for (let attempt = 0; attempt < 50; attempt++) {
    const trial = visit(
      objective,
      from.x.map((value, i) => value + length * direction[i]),
      box,
    );
    if (trial.value <= from.value + 1e-4 * length * slope) {
      accepted = trial;
      if (dot(trial.gradient, direction) >= 0.9 * slope || length >= longest) break;
      short = length;
    } else {
      long = length;
    }
    length =
      long < Infinity
        ? short + (long - short) / (short > 0 ? 2 : 4)
        : Math.min(4 * length, longest);
  }
  return accepted;
}
