import fc from 'fast-check';
import { expect, it } from 'vitest';
import { minimizeAdam } from '../../core/numerics/adam.ts';
import { logBesselI0 } from '../../core/numerics/bessel.ts';
import { minimizeLbfgsb } from '../../core/numerics/lbfgsb.ts';
import { addRow, emptySystem, solveSystem } from '../../core/numerics/linear-system.ts';
import { Random } from '../../core/numerics/random.ts';
import { dot } from '../../core/numerics/vectors.ts';

const rosenbrock = ([x, y]: Float64Array) => ({
  value: (1 - x) ** 2 + 100 * (y - x * x) ** 2,
  gradient: [-2 * (1 - x) - 400 * x * (y - x * x), 200 * (y - x * x)],
});

it('L-BFGS-B follows a curved valley, and stops at a bound', () => {
  expect([...minimizeLbfgsb(rosenbrock, [-1.2, 1], { ftol: 0 }).x]).toEqual([
    expect.closeTo(1, 5),
    expect.closeTo(1, 5),
  ]);
  const bounded = minimizeLbfgsb(rosenbrock, [-1.2, 1], { upper: [0.5, Infinity], ftol: 0 });
  expect([...bounded.x]).toEqual([0.5, expect.closeTo(0.25, 6)]);
});

it('Adam finds the bottom of a bowl', () => {
  const bowl = ([x, y]: Float64Array) => ({
    value: (x - 1) ** 2 + 9 * (y + 2) ** 2,
    gradient: [2 * (x - 1), 18 * (y + 2)],
  });
  const minimum = minimizeAdam(bowl, [0, 0], {
    learningRate: 0.1,
    ftol: 1e-12,
    maxIterations: 2000,
  });
  expect([...minimum.x]).toEqual([expect.closeTo(1, 3), expect.closeTo(-2, 3)]);
  expect(minimum.stop).toBe('converged');
});

it('normal equations give back the coefficients of exact data', () => {
  const property = fc.property(fc.nat(), fc.integer({ min: 1, max: 12 }), (seed, size) => {
    const random = new Random(seed);
    const truth = Float64Array.from({ length: size }, () => random.normal());
    const system = emptySystem(size);
    for (let i = 0; i < 3 * size; i++) {
      const row = truth.map(() => random.normal());
      addRow(system, row, 1, dot(row, truth));
    }
    solveSystem(system).forEach((value, i) => expect(value).toBeCloseTo(truth[i], 8));
  });
  fc.assert(property, { seed: 1 });
});

it('ln I0 matches tabulated values, and its two branches meet', () => {
  expect(Math.exp(logBesselI0(1))).toBeCloseTo(1.2660658778, 9);
  expect(Math.exp(logBesselI0(10))).toBeCloseTo(2815.716628, 5);
  expect(logBesselI0(500 + 1e-9)).toBeCloseTo(logBesselI0(500), 7);
});
