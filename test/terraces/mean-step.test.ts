import { expect, test } from 'vitest';
import { Random } from '../../core/numerics/random.ts';
import { meanStep } from '../../core/terraces/mean-step.ts';

test('weighs by the inverse variance', () => {
  const { mean } = meanStep([
    { value: 100, std: 1 },
    { value: 101, std: 2 },
  ]);
  expect(mean?.value).toBeCloseTo(100.2, 10);
  expect(mean?.std).toBeCloseTo(Math.sqrt(0.8), 10);
});

test('gives no mean of single and double steps', () => {
  expect(
    meanStep([
      { value: 100, std: 1 },
      { value: 200, std: 1 },
    ]).mean,
  ).toBeNull();
});

test('the error covers the truth when the scans scatter more than they claim', () => {
  const random = new Random(1);
  const covered = Array.from({ length: 400 }, () => {
    const steps = Array.from({ length: 12 }, () => ({
      value: 200 + 2 * random.normal(),
      std: 0.2,
    }));
    const { value, std } = meanStep(steps).mean!;
    return Math.abs(value - 200) < 2 * std;
  });
  expect(covered.filter(Boolean).length / 400).toBeGreaterThan(0.88);
});
