import { InputError } from '../data/errors.ts';
import { range } from '../numerics/vectors.ts';
import { checkRaster } from '../terraces/check-input.ts';
import { checkStep } from './check-step.ts';
import { gaussianFilter, medianFilter, notchFilter } from './filters.ts';
import { throughPoints, withoutPolynomial } from './flatten.ts';
import { cropped, flipped, turned } from './geometry.ts';
import { quarterTurns } from './placement.ts';
import {
  withoutRowDifferences,
  withoutRowMedians,
  withoutRowPolynomials,
  withoutScars,
} from './rows.ts';
import type { Scan, Step } from './types.ts';

/** Applies the steps in order, but for those that are `off`. The scan given is not changed. */
export function processScan(scan: Scan, steps: readonly Step[]): Scan {
  checkRaster('the image', scan.image, scan.image);
  checkRaster('the mask', scan.mask, scan.image);
  const data = Float64Array.from(scan.image.data).map((z) => (Number.isFinite(z) ? z : NaN));
  return steps.reduce<Scan>(
    (sofar, step, k) => {
      if (step.off) return sofar;
      try {
        checkStep(step, sofar.image);
        return apply(sofar, step);
      } catch (error) {
        throw error instanceof InputError
          ? new InputError(`step ${k + 1} (${step.kind}): ${error.message}`)
          : error;
      }
    },
    { ...scan, image: { ...scan.image, data } },
  );
}

function apply(scan: Scan, step: Step): Scan {
  const { image } = scan;
  switch (step.kind) {
    case 'plane':
      return { ...scan, image: withoutPolynomial(scan, 1) };
    case 'points':
      return { ...scan, image: throughPoints(image, step.points) };
    case 'polynomial':
      return { ...scan, image: withoutPolynomial(scan, step.degree) };
    case 'rows': {
      const align = {
        median: withoutRowMedians,
        differences: withoutRowDifferences,
        polynomial: withoutRowPolynomials,
      }[step.method];
      return { ...scan, image: align(scan, step.degree ?? 1) };
    }
    case 'scars':
      return { ...scan, image: withoutScars(scan) };
    case 'crop':
      return cropped(scan, step);
    case 'flip':
      return flipped(scan, step.axis);
    case 'turn':
      return range(quarterTurns(step.degrees)).reduce(turned, scan);
    case 'median':
      return { ...scan, image: medianFilter(image, step.radius) };
    case 'gaussian':
      return { ...scan, image: gaussianFilter(image, step.sigma) };
    case 'notch':
      return { ...scan, image: notchFilter(image, step.x, step.y, step.radius) };
  }
}
