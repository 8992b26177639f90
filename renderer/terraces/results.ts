import { formatQuantity } from '../../core/data/units.ts';
import type { Decay, LevelReport } from '../../core/terraces/types.ts';
import { count, shortNumber } from '../shell/text.ts';

export function describeStop({ stop, iterations }: LevelReport): string {
  const reasons = {
    converged: 'Converged',
    'max-iterations': 'Not converged',
    cancelled: 'Cancelled',
  };
  return `${reasons[stop]} after ${count(iterations, 'iteration')}`;
}

export const describeDecay = ({ kind, tau, coef }: Decay, unit: string): string =>
  `${kind}, A ${formatQuantity(coef, unit)}, τ ${shortNumber(tau, 4)} px`;

/** Signed, and to about a thousandth of the step. */
export function formatDeviation(deviation: number, step: number): string {
  if (!Number.isFinite(deviation)) return '–';
  const place = 10 ** (Math.floor(Math.log10(step)) - 3);
  const rounded = Math.round(deviation / place) * place;
  return `${rounded > 0 ? '+' : ''}${shortNumber(rounded)}`;
}
