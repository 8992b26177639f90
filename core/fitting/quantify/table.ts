import type { QuantifyReport, Share } from './types.ts';

const FIELDS = [
  'weightFraction',
  'weightStd',
  'weightCountingStd',
  'atomicFraction',
  'atomicStd',
  'atomicCountingStd',
  'detectionLimit',
] as const satisfies (keyof Share)[];

/** A row for each element, unrounded, with the fields of the report as columns. */
export function compositionTable({ composition, method, verdict }: QuantifyReport): {
  columns: string[];
  rows: (string | number)[][];
} {
  return {
    columns: ['element', 'signal', ...FIELDS, 'detected', 'method', 'verdict'],
    rows: Object.entries(composition).map(([element, share]) => [
      element,
      share.signal,
      ...FIELDS.map((field) => share[field]),
      String(share.detected),
      method,
      verdict,
    ]),
  };
}
