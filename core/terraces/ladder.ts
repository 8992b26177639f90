import { fitLine } from '../numerics/line-fit.ts';
import { sum } from '../numerics/statistics.ts';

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
  { parts: 1, tolerance: 0.075 },
  { parts: 2, tolerance: 0.045 },
  { parts: 3, tolerance: 0.03 },
];

/** In steps. Beside one small rise any tall one is near some multiple, so that needs a second witness. */
const LONGEST_RISE = { alone: 5, confirmed: 20 };

/** How often random heights may pass for a long staircase. */
const CHANCE = 0.002;

/** The largest step that explains all the heights, which must be in ascending order. */
export function findLadder(heights: readonly number[]): Ladder | undefined {
  const rises = heights.slice(1).map((height, k) => height - heights[k]);
  const candidates = rises
    .flatMap((rise) => DIVISIONS.map((division) => ({ ...division, step: rise / division.parts })))
    .filter(({ step }) => step > 0)
    .sort((a, b) => b.step - a.step);

  for (const { step: rough, parts, ...division } of candidates) {
    // Many rises will not all fit by chance, so a long staircase is allowed more play.
    const play = parts === 1 ? Math.min(0.3, CHANCE ** (1 / (rises.length - 1)) / 2) : 0;
    const tolerance = Math.max(division.tolerance, play);
    const rungs = rises.map((rise) => Math.round(rise / rough));
    const levels = heights.map((_, k) => sum(rungs.slice(0, k)));
    const { slope: step, residuals } = fitLine(levels, heights);
    const risesFit = rises.every((rise, k) => Math.abs(rise - rungs[k] * step) <= tolerance * step);
    // A long staircase may bow away from the line by more than any one rise does.
    const heightsFit = residuals.every(
      (residual) => Math.abs(residual) <= tolerance * step * Math.max(1, rises.length / 4),
    );
    const separate = rises.every((rise, k) => rungs[k] > 0 || rise < 0.05 * step);
    const singles = rungs.filter((rung) => rung === 1).length;
    const confirmed =
      Math.max(...rungs) <= (singles > 1 ? LONGEST_RISE.confirmed : LONGEST_RISE.alone);
    if (risesFit && heightsFit && separate && confirmed) {
      return { step, levels, hasSingleStep: rungs.includes(1) };
    }
  }
  return undefined;
}
