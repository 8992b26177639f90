import type { Raster } from '../data/dataset.ts';
import type { ScanOrder } from '../data/scan-order.ts';
import type { Point } from '../terraces/types.ts';

export const ROW_METHODS = ['median', 'differences', 'polynomial'] as const;

/** One operation on a scan. Places are pixels of the picture as the step before left it. */
export type Step = { off?: boolean } & (
  | { kind: 'plane' }
  | { kind: 'points'; points: Point[] }
  | { kind: 'polynomial'; degree: number }
  | { kind: 'rows'; method: (typeof ROW_METHODS)[number]; degree?: number }
  | { kind: 'scars' }
  | { kind: 'crop'; x: number; y: number; width: number; height: number }
  /** `x` swaps left and right. */
  | { kind: 'flip'; axis: 'x' | 'y' }
  /** Clockwise. */
  | { kind: 'turn'; degrees: number }
  | { kind: 'median'; radius: number }
  | { kind: 'gaussian'; sigma: number }
  /** In cycles across the picture, with y upwards. */
  | { kind: 'notch'; x: number; y: number; radius: number }
);

/** A picture, with what must follow it through a crop or a turn. */
export interface Scan {
  image: Raster;
  /** Only its non-zero pixels steer a background or a row's offset. All pixels are corrected. */
  mask?: Raster;
  pixelSize?: [number, number];
  scan?: ScanOrder;
}
