import { solve } from '../solver/em.ts';
import { withDistribution } from '../solver/labelled-fit.ts';
import { levelledOf } from '../solver/line-background.ts';
import { linearFit } from './linear-fit.ts';
import type { Noise } from './rasters.ts';
import type { Choice } from './scan-order.ts';
import { residualsOf } from './terrace-map.ts';
import { surroundingsOf, usableLabels, type Surroundings } from './usable.ts';

/** The line whose tilt from creep is compared with the noise. */
const EARLY_LINE = 5;

/**
 * Strong creep tilts each of the first lines, so they were taken for outliers before it was known.
 * Looks for the outliers again under a robust fit with the creep. Nothing when the creep is mild.
 */
export function outliersUnderCreep(
  { labelled, structure }: Choice,
  surroundings: Surroundings,
  noise: Noise,
): Surroundings | undefined {
  if (structure.decay.length === 0) return undefined;
  const { frame } = labelled;
  const fit = linearFit(labelled, {
    ...structure,
    degree: Math.max(4, structure.degree),
    rows: 'offset',
  });
  const t = EARLY_LINE * frame.points;
  const tilts = fit.state.decay.map(
    ({ kind, tau, coef }) =>
      coef * frame.points * (kind === 'log' ? 1 / (t + tau) : Math.exp(-t / tau) / tau),
  );
  if (tilts.every((tilt) => Math.abs(tilt) < 3 * fit.sigma)) return undefined;

  const { labels, edgeWidth, outliers } = surroundings;
  const everything = usableLabels(
    { ...surroundings, outliers: new Uint8Array(outliers.length) },
    edgeWidth,
  );
  const problem = { ...fit.problem, labels: everything };
  const { state } = solve(problem, withDistribution(fit.state, 'cauchy'), {
    maxIterations: 25,
    tolerance: 3e-4,
  });
  const heights = state.terraces.map(({ loc }) => loc);
  const revised = surroundingsOf(
    labels,
    residualsOf(levelledOf(frame, state), labels.data, heights),
    heights,
    noise,
    edgeWidth,
    surroundings.covered,
  );
  return { ...surroundings, ...revised };
}
