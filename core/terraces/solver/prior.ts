import { logBesselI0 } from '../../numerics/bessel.ts';
import { addRow, type LinearSystem } from '../../numerics/linear-system.ts';
import { sum } from '../../numerics/statistics.ts';
import type { Prior, Terrace } from '../types.ts';
import { layoutOf, type State } from './state.ts';

const TURN = 2 * Math.PI;

/** In (−π, π]. */
function angleFromLadder({ unitStep, phase }: Prior, loc: number): number {
  const angle = (TURN * loc) / unitStep - phase;
  return angle - TURN * Math.round(angle / TURN);
}

/** Per fitted pixel: Σ κ cos θ − ln(2π I0(κ)). */
export function logPrior({ terraces, prior }: Pick<State, 'terraces' | 'prior'>): number {
  if (!prior) return 0;
  return sum(
    prior.kappa.map(
      (kappa, k) =>
        kappa * Math.cos(angleFromLadder(prior, terraces[k].loc)) -
        Math.log(TURN) -
        logBesselI0(kappa),
    ),
  );
}

/** cos θ lies above the parabola of curvature sin θ₀ / θ₀ that touches it at θ₀. */
export function addPrior(system: LinearSystem, state: State, pixels: number): void {
  const { prior } = state;
  if (!prior) return;
  const layout = layoutOf(state);
  state.terraces.forEach(({ loc }, k) => {
    const angle = angleFromLadder(prior, loc);
    const strength = pixels * prior.kappa[k];
    const row = new Float64Array(layout.size);
    row[k] = TURN / prior.unitStep;
    row.set([loc, -1], layout.prior);
    addRow(system, row, strength * (Math.sin(angle) / angle || 1), -strength * Math.sin(angle));
  });
}

/** The maximum of the prior that is nearest to the given step, with the phase that goes with it. */
export function nearestLadder(
  terraces: readonly Terrace[],
  kappa: number[],
  unitStep: number,
): Prior {
  const resultant = (step: number): [number, number] => [
    sum(terraces.map(({ loc }, k) => kappa[k] * Math.sin((TURN * loc) / step))),
    sum(terraces.map(({ loc }, k) => kappa[k] * Math.cos((TURN * loc) / step))),
  ];
  const strength = (step: number): number => Math.hypot(...resultant(step));
  const locs = terraces.filter((_, k) => kappa[k] > 0).map(({ loc }) => loc);
  // One stride moves the far end of the ladder by 1 % of a step, so no peak is stepped over.
  const stride = 1 + 0.01 / Math.max(1, (Math.max(...locs) - Math.min(...locs)) / unitStep);
  const isPeak = (step: number): boolean =>
    strength(step) >= Math.max(strength(step * stride), strength(step / stride));

  let nearest: number | undefined;
  for (let i = 0; nearest === undefined && i < 1000; i++) {
    nearest = [unitStep * stride ** i, unitStep / stride ** i].find(isPeak);
  }
  nearest ??= unitStep;
  return { kappa, unitStep: nearest, phase: Math.atan2(...resultant(nearest)) };
}
