import { mean, sum } from '../numerics/statistics.ts';

/** Heights as whole multiples of one step. */
export interface Ladder {
  step: number;
  levels: number[];
  /** Whether some two neighbouring terraces are one step apart. */
  hasSingleStep: boolean;
}

/**
 * The finer the ladder, the more easily it fits by chance. So a step that is only a fraction of
 * every rise must fit more closely, and may not need many rungs.
 */
const DIVISIONS = [
  { parts: 1, tolerance: 0.1, longestRise: 12 },
  { parts: 2, tolerance: 0.045, longestRise: 5 },
  { parts: 3, tolerance: 0.03, longestRise: 5 },
];

/** The largest step that explains all the heights, which must be in ascending order. */
export function findLadder(heights: readonly number[]): Ladder | undefined {
  const rises = heights.slice(1).map((height, k) => height - heights[k]);
  const candidates = rises
    .flatMap((rise) => DIVISIONS.map((division) => ({ ...division, step: rise / division.parts })))
    .filter(({ step }) => step > 0)
    .sort((a, b) => b.step - a.step);

  for (const { step: rough, tolerance, longestRise } of candidates) {
    const rungs = rises.map((rise) => Math.round(rise / rough));
    const levels = heights.map((_, k) => sum(rungs.slice(0, k)));
    const { slope: step, residuals } = fitLine(levels, heights);
    const risesFit = rises.every((rise, k) => Math.abs(rise - rungs[k] * step) <= tolerance * step);
    // A long staircase may bow away from the line by more than any one rise does.
    const heightsFit = residuals.every(
      (residual) => Math.abs(residual) <= tolerance * step * Math.max(1, rises.length / 4),
    );
    const separate = rises.every((rise, k) => rungs[k] > 0 || rise < 0.05 * step);
    if (risesFit && heightsFit && separate && Math.max(...rungs) <= longestRise) {
      return { step, levels, hasSingleStep: rungs.includes(1) };
    }
  }
  return undefined;
}

export function fitLine(
  x: readonly number[],
  y: readonly number[],
): { slope: number; residuals: number[] } {
  const [meanX, meanY] = [mean(x), mean(y)];
  const slope =
    sum(x.map((value, i) => (value - meanX) * (y[i] - meanY))) /
    sum(x.map((value) => (value - meanX) ** 2));
  return { slope, residuals: y.map((value, i) => value - meanY - slope * (x[i] - meanX)) };
}
