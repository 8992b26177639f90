import type { ScanOrder } from '../../../core/data/scan-order.ts';

export function describeScan(scan: ScanOrder): string {
  const corner = `${scan[1] === 't' ? 'Top' : 'Bottom'} ${scan[0] === 'l' ? 'left' : 'right'}`;
  return `${corner}, ${scan[2] === 'x' ? 'rows' : 'columns'}`;
}

/** The SVG matrix that turns a drawing of `ltx`, centred on the origin, into one of `scan`. */
export function scanMatrix(scan: ScanOrder): number[] {
  const x = scan[0] === 'l' ? 1 : -1;
  const y = scan[1] === 't' ? 1 : -1;
  return scan[2] === 'x' ? [x, 0, 0, y, 0, 0] : [0, y, x, 0, 0, 0];
}
