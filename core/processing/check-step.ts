import type { Raster } from '../data/dataset.ts';
import { InputError } from '../data/errors.ts';
import { LIMITS } from '../data/limits.ts';
import { ROW_METHODS, type Step } from './types.ts';

/** In pixels. A wider median takes minutes on a large scan. */
const WIDEST_MEDIAN = 10;

/** A radius is in cycles. Nearer to zero, a notch would take out the mean and the slope. */
export const NOTCH = { leastRadius: 0.2, radiiFromZero: 3 };

function demand(holds: boolean, rule: string): void {
  if (!holds) throw new InputError(rule);
}

function whole(name: string, value: number, low: number, high: number): void {
  demand(
    Number.isInteger(value) && value >= low && value <= high,
    `${name} must be a whole number from ${low} to ${high}, not ${value}`,
  );
}

/** Refuses a step that makes no sense for a picture of this size. */
export function checkStep(step: Step, { width, height }: Raster): void {
  switch (step.kind) {
    case 'plane':
    case 'scars':
      return;
    case 'points':
      demand(step.points.length === 3, `a plane needs three points, not ${step.points.length}`);
      return step.points.forEach(({ x, y }) => {
        whole("a point's column", x, 0, width - 1);
        whole("a point's row", y, 0, height - 1);
      });
    case 'polynomial':
      return whole('the degree', step.degree, 0, LIMITS.degree);
    case 'rows':
      demand(ROW_METHODS.includes(step.method), `rows are aligned by ${ROW_METHODS.join(', ')}`);
      if (step.method === 'polynomial')
        return whole('the degree', step.degree ?? 1, 0, Math.min(LIMITS.degree, width - 1));
      return demand(step.degree === undefined, 'only the polynomial has a degree');
    case 'crop':
      whole('the left column', step.x, 0, width - 1);
      whole('the top row', step.y, 0, height - 1);
      whole('the width', step.width, 1, width - step.x);
      return whole('the height', step.height, 1, height - step.y);
    case 'flip':
      return demand(step.axis === 'x' || step.axis === 'y', 'the axis must be x or y');
    case 'turn':
      return demand(
        step.degrees % 90 === 0,
        `the angle must be a multiple of 90, not ${step.degrees}`,
      );
    case 'median':
      return whole('the radius', step.radius, 1, WIDEST_MEDIAN);
    case 'gaussian':
      return demand(
        step.sigma > 0 && step.sigma <= Math.max(width, height),
        "the width must be above 0, and at most the picture's",
      );
    case 'notch':
      demand(
        Math.abs(step.x) < width / 2 && Math.abs(step.y) < height / 2,
        'the wave must be longer than two pixels',
      );
      demand(
        step.radius >= NOTCH.leastRadius,
        `the radius must be at least ${NOTCH.leastRadius} cycles`,
      );
      return demand(
        Math.hypot(step.x, step.y) >= NOTCH.radiiFromZero * step.radius - 1e-9,
        'the notch must lie at least three radii from zero, or it would take out the mean and the slope',
      );
    default:
      throw new InputError('there is no such step');
  }
}
