import { scanPath, type ScanOrder, type ScanPath } from '../../data/scan-order.ts';

/** The geometry of a scan. Arrays in a frame run in order of acquisition, so the index is t. */
export interface Geometry extends ScanPath {
  width: number;
  height: number;
  scan: ScanOrder;
}

export function geometry(
  { width, height }: { width: number; height: number },
  scan: ScanOrder,
): Geometry {
  return { width, height, scan, ...scanPath(width, height, scan) };
}
