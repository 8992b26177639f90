import type { Step } from './types.ts';

/** As `parseStep` reads it, with numbers to a thousandth. */
function formatStep(step: Step): string {
  const withNumbers = (name: string, ...numbers: number[]): string =>
    `${name}:${numbers.map((number) => Number(number.toFixed(3))).join(',')}`;
  switch (step.kind) {
    case 'plane':
    case 'scars':
      return step.kind;
    case 'points':
      return withNumbers('points', ...step.points.flatMap(({ x, y }) => [x, y]));
    case 'polynomial':
      return withNumbers('polynomial', step.degree);
    case 'rows':
      return step.degree === undefined
        ? `rows:${step.method}`
        : withNumbers(`rows:${step.method}`, step.degree);
    case 'crop':
      return withNumbers('crop', step.x, step.y, step.width, step.height);
    case 'flip':
      return `flip:${step.axis}`;
    case 'turn':
      return withNumbers('turn', step.degrees);
    case 'median':
      return withNumbers('median', step.radius);
    case 'gaussian':
      return withNumbers('gaussian', step.sigma);
    case 'notch':
      return withNumbers('notch', step.x, step.y, step.radius);
  }
}

/** The steps that are on. */
export const formatSteps = (steps: readonly Step[]): string[] =>
  steps.filter(({ off }) => !off).map(formatStep);
