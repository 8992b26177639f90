import type { Size } from '../../../core/processing/placement.ts';
import type { Step } from '../../../core/processing/types.ts';

export const STEP_NAMES: Record<Step['kind'], string> = {
  plane: 'Plane',
  points: 'Three points',
  polynomial: 'Polynomial',
  rows: 'Align rows',
  scars: 'Remove scars',
  crop: 'Crop',
  flip: 'Flip',
  turn: 'Turn',
  median: 'Median filter',
  gaussian: 'Gaussian filter',
  notch: 'Notch',
};

export const ROW_METHOD_NAMES = {
  median: 'Median',
  differences: 'Median of differences',
  polynomial: 'Polynomial',
};

/** What can be added. A word stands for a step that is picked first. */
export const NEW_STEPS: Record<string, Step | 'points' | 'crop' | 'notch'> = {
  Plane: { kind: 'plane' },
  'Plane through three points…': 'points',
  Polynomial: { kind: 'polynomial', degree: 2 },
  'Align rows: median': { kind: 'rows', method: 'median' },
  'Align rows: median of differences': { kind: 'rows', method: 'differences' },
  'Align rows: polynomial': { kind: 'rows', method: 'polynomial', degree: 1 },
  'Remove scars': { kind: 'scars' },
  'Crop…': 'crop',
  Flip: { kind: 'flip', axis: 'x' },
  Turn: { kind: 'turn', degrees: 90 },
  'Median filter': { kind: 'median', radius: 1 },
  'Gaussian filter': { kind: 'gaussian', sigma: 1 },
  'Notch…': 'notch',
};

/** A start for those who would rather type the places than pick them. */
export function stepToType(kind: 'crop' | 'points', { width, height }: Size): Step {
  if (kind === 'crop') return { kind, x: 0, y: 0, width, height };
  const at = (x: number, y: number): { x: number; y: number } => ({
    x: Math.floor(x * width),
    y: Math.floor(y * height),
  });
  return { kind, points: [at(0.25, 0.25), at(0.75, 0.25), at(0.5, 0.75)] };
}
