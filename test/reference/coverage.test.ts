// The error bar's claim, on seeds that the method was not developed on. It needs no data, only time.
import { expect, it } from 'vitest';
import { median, rootMeanSquare } from '../../core/numerics/statistics.ts';
import { level } from '../../core/terraces/index.ts';
import { SCENE_KINDS, simulateScan } from '../../core/terraces/simulate/scenes.ts';

const SEEDS = [7001, 7002, 7003, 7004];

it('the true step is within two errors in 85 % of simulated scans, and the errors are not padded', () => {
  const misses = SCENE_KINDS.flatMap((kind) =>
    SEEDS.flatMap((seed) => {
      const { image, unitStep } = simulateScan(kind, seed);
      if (!unitStep) return [];
      const found = level({ image }).report.unitStep;
      return [found ? Math.abs(found.value - unitStep) / found.std : Infinity];
    }),
  );
  expect(misses.filter((miss) => miss < 2).length / misses.length).toBeGreaterThanOrEqual(0.85);
  expect(rootMeanSquare(misses)).toBeGreaterThan(1 / 3);
  expect(median(misses)).toBeLessThan(1);
}, 300_000);
