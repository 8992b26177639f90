import { EStep } from './solver/e-step.ts';
import { logPrior } from './solver/prior.ts';
import type { Prior, Terrace } from './types.ts';

/** Σ ln Σ π p over the finite heights of a levelled image, plus the prior's term if there is one. */
export function objective(
  levelled: ArrayLike<number>,
  terraces: readonly Terrace[],
  prior?: Prior,
): number {
  const heights = Float64Array.from(levelled).filter(Number.isFinite);
  let total = heights.length * logPrior({ terraces: [...terraces], prior });
  for (let start = 0; start < heights.length; start += 4096) {
    const chunk = heights.subarray(start, start + 4096);
    total += new EStep(terraces, chunk.length).run(chunk);
  }
  return total;
}
