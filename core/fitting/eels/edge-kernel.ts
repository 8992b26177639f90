import { median } from '../../numerics/statistics.ts';
import { addScaled, clamp, range } from '../../numerics/vectors.ts';
import type { Grid, Kernel } from '../components/definition.ts';
import { convolved, normalised, type LowLoss } from './convolve.ts';
import type { CrossSectionCurve } from './curve.ts';
import type { Spline } from './spline.ts';

export interface EdgeParts {
  curve: CrossSectionCurve;
  spline: Spline;
  /** eV per unit of the axis. */
  unit: number;
  lowLoss?: LowLoss;
  /** Whether the signal's own low loss, where it has one, replaces the values of `lowLoss`. */
  perPixel: boolean;
}

/** The usual distance between ascending points. */
export function channelWidth(x: Float64Array): number {
  return median(x.subarray(1).map((at, i) => at - x[i])) || 1;
}

/** The curve of the intensity, then that of each spline, as functions of the eV above the onset. */
function shapesOf({ curve, spline, unit }: EdgeParts, channel: number): CrossSectionCurve[] {
  // A step rises smoothly over two channels, so that the fit can move the onset.
  const beyond = (excess: number): number => {
    const u = clamp(excess / channel, -1, 1);
    return 0.5 + u - (u * Math.abs(u)) / 2;
  };
  // max(0, excess), rounded off over the same channels.
  const above = (excess: number): number =>
    excess < channel ? Math.max(0, excess + channel) ** 2 / (4 * channel) : excess;
  return [
    (excess) => {
      const share = beyond(excess - spline.width);
      return share && share * curve(above(excess)) * unit;
    },
    ...range(spline.count).map((j): CrossSectionCurve => (excess) => {
      const height = spline.basis(j, excess);
      return height && height * (beyond(excess) - beyond(excess - spline.width));
    }),
  ];
}

/** Parameter 1 is the onset; the others multiply the shapes. */
const parameterOf = (shape: number): number => (shape === 0 ? 0 : shape + 1);

export function edgeKernel(parts: EdgeParts, grid: Grid): Kernel {
  const { unit, perPixel } = parts;
  let { lowLoss } = parts;
  const energies = grid.x.map((x) => x * unit);
  const channel = lowLoss?.step ?? channelWidth(energies);
  const shapes = shapesOf(parts, channel);
  const sample = (f: CrossSectionCurve, onset: number): Float64Array =>
    lowLoss
      ? convolved((energy) => f(energy - onset), energies, lowLoss)
      : energies.map((energy) => f(energy - onset));
  let cached: { onset: number; columns: Float64Array[] } | undefined;
  let own: Grid['lowLoss'];

  return (parameters, { values, slopes }, withSlopes) => {
    if (perPixel && lowLoss && grid.lowLoss && grid.lowLoss !== own) {
      lowLoss = { ...lowLoss, values: normalised(grid.lowLoss) };
      [own, cached] = [grid.lowLoss, undefined];
    }
    const onset = parameters[1] * unit;
    if (cached?.onset !== onset)
      cached = { onset, columns: shapes.map((shape) => sample(shape, onset)) };
    values.fill(0);
    cached.columns.forEach((column, j) => {
      addScaled(values, parameters[parameterOf(j)], column);
      if (withSlopes) slopes[parameterOf(j)]?.set(column);
    });
    if (!withSlopes || !slopes[1]) return;
    const nudge = 1e-5 * channel;
    const whole = (excess: number): number =>
      excess < -channel || excess > parts.spline.width + channel
        ? parameters[0] * shapes[0](excess)
        : shapes.reduce((total, shape, j) => total + parameters[parameterOf(j)] * shape(excess), 0);
    slopes[1].set(
      sample((at) => (unit * (whole(at - nudge) - whole(at + nudge))) / (2 * nudge), onset),
    );
  };
}
