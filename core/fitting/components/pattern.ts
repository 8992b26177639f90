import { InputError } from '../../data/errors.ts';
import { onlyFirst, plain, type ComponentType } from './definition.ts';

/** yscale · reference(xscale · x − shift), linear between the reference's points and 0 outside. */
export const ScalableFixedPattern: ComponentType = {
  role: 'other',
  dimensions: [1],
  options: ['x', 'y'],
  shape: ({ x: knots, y: heights }) => {
    if (
      !Array.isArray(knots) ||
      !Array.isArray(heights) ||
      knots.length !== heights.length ||
      knots.length < 2
    ) {
      throw new InputError(
        'the options "x" and "y" must hold the reference spectrum: two lists of equal length',
      );
    }
    const points = knots.map((x, i) => ({ x, y: heights[i] })).sort((a, b) => a.x - b.x);
    if (points.some((point, i) => point.x === points[i + 1]?.x))
      throw new InputError('the reference spectrum has two points at one x');
    return {
      parameters: [plain('yscale', 1), plain('xscale', 1), plain('shift', 0)],
      isLinearIn: onlyFirst,
      kernel:
        ({ x }) =>
        ([yscale, xscale, shift], { values, slopes }, withSlopes) => {
          const [byHeight, byStretch, byShift] = withSlopes ? slopes : [];
          for (let i = 0, k = 0; i < x.length; i++) {
            const at = xscale * x[i] - shift;
            while (k < points.length - 2 && at >= points[k + 1].x) k++;
            while (k > 0 && at < points[k].x) k--;
            const [left, right] = [points[k], points[k + 1]];
            const inside = at >= left.x && at <= right.x;
            const slope = inside ? (right.y - left.y) / (right.x - left.x) : 0;
            const height = inside ? left.y + slope * (at - left.x) : 0;
            values[i] = yscale * height;
            if (byHeight) byHeight[i] = height;
            if (byStretch) byStretch[i] = yscale * slope * x[i];
            if (byShift) byShift[i] = -yscale * slope;
          }
        },
    };
  },
};
