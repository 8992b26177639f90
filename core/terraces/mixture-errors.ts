import { interior } from './interior.ts';
import { commonStep, jackknife, type SamplingErrors } from './jackknife.ts';
import { solve } from './solver/em.ts';
import type { Frame } from './solver/frame.ts';
import { isEmpty } from './solver/joint-system.ts';
import { likeliestOf } from './solver/line-background.ts';
import type { Evaluated } from './solver/pass.ts';
import type { Staircase } from './staircase.ts';

const EDGE_MARGIN = 3;

/** With less interior than this, the terraces are speckle rather than areas. */
const LEAST_INTERIOR = 0.15;

/**
 * The plain mixture counts blurred edges as terrace, which pulls the heights together. So its
 * uncertainty is the sampling error plus its distance from a refit on the terraces' interiors.
 * There is none when the terraces have no interiors.
 */
export function mixtureErrors(
  frame: Frame,
  fit: Evaluated,
  { lowest, rungs }: Staircase,
  step: number,
): SamplingErrors | undefined {
  const { terraces } = fit.state;
  const data = likeliestOf(frame, fit.state);
  const problem = {
    frame,
    labels: interior({ width: frame.points, height: frame.lines, data }, EDGE_MARGIN).data,
  };
  const refit = solve(
    problem,
    { ...fit.state, prior: undefined },
    { maxIterations: 5, tolerance: 1e-4 },
  );
  if (refit.sums.pixels < LEAST_INTERIOR * frame.pixels) return undefined;
  const measured = (k: number): boolean => !isEmpty(refit.sums, k);
  const reference = measured(lowest) ? lowest : terraces.findIndex((_, k) => measured(k));
  const measuredRungs = rungs?.map((rung, k) => (measured(k) ? rung : undefined));
  const ladder =
    new Set(measuredRungs?.filter((rung) => rung !== undefined)).size > 1
      ? measuredRungs
      : undefined;
  const sampling = jackknife(problem, refit, reference, ladder);
  const shift = (k: number): number => refit.state.terraces[k].loc - terraces[k].loc;
  return {
    heights: sampling.heights.map((std, k) =>
      measured(k) && measured(lowest) ? Math.hypot(std, shift(k) - shift(lowest)) : NaN,
    ),
    step: ladder ? Math.hypot(sampling.step, commonStep(refit, ladder) - step) : NaN,
  };
}
