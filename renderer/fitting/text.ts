import type { FitReport, Range } from '../../core/fitting/types.ts';
import { count } from '../shell/text.ts';

/** Short enough for a cell of the parameter table. */
export function compact(value: number, digits = 6): string {
  if (!Number.isFinite(value)) return '–';
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e7)
    ? rounded.toExponential().replace('+', '')
    : String(rounded);
}

export function describeRange(range: Range): string {
  const [a, b, c, d] = range.map((edge) => compact(edge, 5));
  return range.length === 2 ? `${a} to ${b}` : `x ${a} to ${b}, y ${c} to ${d}`;
}

export function describeStop({ stop, iterations }: FitReport): string {
  if (stop === 'evaluated') return 'Only evaluated, since nothing is free';
  const reasons = {
    converged: 'Converged',
    'max-iterations': 'Not converged',
    stalled: 'Stalled',
    cancelled: 'Cancelled',
  };
  return `${reasons[stop]} after ${count(iterations, 'iteration')}`;
}
