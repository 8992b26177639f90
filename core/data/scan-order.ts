import { InputError } from './errors.ts';

/** The corner where the scan began, as displayed (left/right, bottom/top), then the fast axis. */
export const SCAN_ORDERS = ['lbx', 'ltx', 'rbx', 'rtx', 'lby', 'lty', 'rby', 'rty'] as const;
export type ScanOrder = (typeof SCAN_ORDERS)[number];

/** Accepts the three letters in any order and case. */
export function parseScanOrder(text: string): ScanOrder {
  const sorted = (letters: string): string => [...letters].sort().join('');
  const order = SCAN_ORDERS.find((name) => sorted(name) === sorted(text.toLowerCase()));
  if (order) return order;
  throw new InputError(
    `the scan order "${text}" is not valid: give l or r, b or t, and x or y, as in lbx`,
  );
}

/** Point i of scan line j is pixel `first + j * lineStride + i * pointStride`; t = j * points + i. */
export interface ScanPath {
  lines: number;
  points: number;
  first: number;
  lineStride: number;
  pointStride: number;
}

export function scanPath(width: number, height: number, scan: ScanOrder): ScanPath {
  const fromLeft = scan[0] === 'l';
  const fromTop = scan[1] === 't';
  const first = (fromLeft ? 0 : width - 1) + (fromTop ? 0 : (height - 1) * width);
  const xStride = fromLeft ? 1 : -1;
  const yStride = fromTop ? width : -width;
  return scan[2] === 'x'
    ? { lines: height, points: width, first, lineStride: yStride, pointStride: xStride }
    : { lines: width, points: height, first, lineStride: xStride, pointStride: yStride };
}
