import { sum } from '../../numerics/statistics.ts';
import type { Decay, TerraceParameters } from '../types.ts';
import type { Frame } from './frame.ts';
import { fromPowers, toPowers } from './polynomial.ts';
import type { State } from './state.ts';

type Standard = Pick<Frame, 'mean' | 'deviation'>;

export const UNSCALED: Standard = { mean: 0, deviation: 1 };

/** coef · ln(t + τ) = coef · ln(1 + t/τ) + coef · ln τ */
function logConstant(decay: Decay[]): number {
  return sum(decay.map(({ kind, tau, coef }) => (kind === 'log' ? coef * Math.log(tau) : 0)));
}

/** Multiplies every height by `factor`, then raises the terraces by `shift`. */
function rescale(state: State, factor: number, shift: number): State {
  const { prior } = state;
  return {
    ...state,
    terraces: state.terraces.map((t) => ({
      ...t,
      loc: t.loc * factor + shift,
      scale: t.scale * factor,
    })),
    polynomial: state.polynomial.map((value) => value * factor),
    decay: state.decay.map((term) => ({ ...term, coef: term.coef * factor })),
    lineOffsets: state.lineOffsets.map((value) => value * factor),
    prior: prior && {
      kappa: prior.kappa,
      unitStep: prior.unitStep * factor,
      phase: (prior.phase + (2 * Math.PI * shift) / (prior.unitStep * factor)) % (2 * Math.PI),
    },
  };
}

/** The constant that `toState` moves from the background to the terraces, in the image's unit. */
export function backgroundConstant({
  degree,
  coefficients,
  decay,
}: TerraceParameters['background']): number {
  return fromPowers(degree, coefficients)[0] + logConstant(decay);
}

export function toState(
  { distribution, terraces, background, prior }: TerraceParameters,
  { mean, deviation }: Standard,
): State {
  const { degree, decay, lineOffsets } = background;
  const polynomial = [0, ...fromPowers(degree, background.coefficients).slice(1)];
  const state = { distribution, terraces, degree, polynomial, decay, lineOffsets, prior };
  return rescale(state, 1 / deviation, (backgroundConstant(background) - mean) / deviation);
}

/** In the image's unit, with the lowest terrace that holds any pixel at 0. */
export function toParameters(state: State, frame: Frame): TerraceParameters {
  const occupied = state.terraces.filter(({ weight }) => weight * frame.pixels >= 1);
  const base = Math.min(...occupied.map(({ loc }) => loc)) * frame.deviation;
  const { distribution, terraces, degree, polynomial, decay, lineOffsets, prior } = rescale(
    state,
    frame.deviation,
    -base,
  );
  const coefficients = toPowers(degree, polynomial);
  coefficients[0] += frame.mean + base - logConstant(decay);
  const background = { degree, coefficients, decay, scan: frame.scan, lineOffsets };
  return { distribution, terraces, background, ...(prior && { prior }) };
}
