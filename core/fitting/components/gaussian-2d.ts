import { InputError } from '../../data/errors.ts';
import { median, sum } from '../../numerics/statistics.ts';
import { Formula } from '../expression/formula.ts';
import {
  amplitude,
  plain,
  width,
  type ComponentType,
  type Sample,
  type Values,
} from './definition.ts';
import { formulaShape } from './from-formula.ts';

/** Moments of the part above half the maximum; those of a Gaussian's are 0.478 of its σ. */
const CAP_WIDTH = 0.478;

function estimate({ x, y = x, data }: Sample, known: Values, rotated: boolean): Values {
  const half = (data.reduce((a, b) => Math.max(a, b)) + Math.max(0, median(data))) / 2;
  const all = [...data.keys()].filter((i) => data[i] > half);
  const tallest = all.reduce((a, b) => (data[b] > data[a] ? b : a), all[0]);
  const [x0, y0] = [known.centre_x ?? x[tallest], known.centre_y ?? y[tallest]];
  // Other spots also rise above half: stop at the first gap in distance from this one.
  const distance = (i: number): number => Math.hypot(x[i] - x0, y[i] - y0);
  const pixel = Math.abs(x[1] - x[0]) || Math.abs(y[1] - y[0]);
  all.sort((a, b) => distance(a) - distance(b));
  const gap = all.findIndex(
    (i, rank) => rank > 0 && distance(i) - distance(all[rank - 1]) > 2 * pixel,
  );
  const cap = gap < 0 ? all : all.slice(0, gap);

  const mean = (term: (i: number) => number): number =>
    sum(cap.map((i) => (data[i] - half) * term(i))) / sum(cap.map((i) => data[i] - half));
  const [cx, cy] = [mean((i) => x[i]), mean((i) => y[i])];
  const skew = mean((i) => 2 * (x[i] - cx) * (y[i] - cy));
  const angle = rotated
    ? (known.rotation_angle ??
      -Math.atan2(
        skew,
        mean((i) => (x[i] - cx) ** 2 - (y[i] - cy) ** 2),
      ) / 2)
    : 0;
  const spread = (dx: number, dy: number): number =>
    Math.max(
      pixel / 2,
      Math.sqrt(mean((i) => (dx * (x[i] - cx) + dy * (y[i] - cy)) ** 2)) / CAP_WIDTH,
    );
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return {
    centre_x: cx,
    centre_y: cy,
    sigma_x: spread(cos, -sin),
    sigma_y: spread(sin, cos),
    rotation_angle: angle,
  };
}

export const Gaussian2D: ComponentType = {
  role: 'peak',
  dimensions: [2],
  options: ['rotation'],
  shape: ({ rotation = false }) => {
    if (typeof rotation !== 'boolean')
      throw new InputError('the option "rotation" must be true or false');
    const [dx, dy] = ['(x - centre_x)', '(y - centre_y)'];
    const [cos, sin] = ['cos(rotation_angle)', 'sin(rotation_angle)'];
    const [u, v] = rotation
      ? [`(${dx} * ${cos} - ${dy} * ${sin})`, `(${dx} * ${sin} + ${dy} * ${cos})`]
      : [dx, dy];
    const parameters = [
      amplitude('A'),
      plain('centre_x', 0),
      plain('centre_y', 0),
      width('sigma_x'),
      width('sigma_y'),
    ];
    if (rotation) parameters.push(plain('rotation_angle', 0));
    const text = `A / (2 * pi * sigma_x * sigma_y) * exp(-((${u} / sigma_x)^2 + (${v} / sigma_y)^2) / 2)`;
    const formula = new Formula(
      text,
      ['x', 'y'],
      parameters.map(({ name }) => name),
    );
    return {
      ...formulaShape(formula, parameters, 2),
      estimate: (sample, known) => estimate(sample, known, rotation),
    };
  },
};
