import { formatQuantity } from '../../core/data/units.ts';
import type { Decay, LevelReport } from '../../core/terraces/types.ts';
import { count, shortNumber } from '../shell/text.ts';

export const NO_UNIT = 'The file gives no unit; heights are its own numbers.';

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
