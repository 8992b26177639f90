import { expect, it } from 'vitest';
import { range } from '../../core/numerics/vectors.ts';
import { staircaseErrors } from '../terraces/known-staircase.ts';

it.each(range(24))('measures simulated staircase %i within the pass marks', (seed) => {
  const { width, miscut, direction, sq } = staircaseErrors(seed + 1);
  expect(width).toBeLessThan(2);
  expect(miscut).toBeLessThan(3);
  expect(direction).toBeLessThan(1.5);
  expect(sq).toBeLessThan(8);
});
