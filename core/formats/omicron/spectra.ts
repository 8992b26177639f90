import type { Axis, Location } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { imageAxes } from '../planes.ts';
import { axisThrough, followsAxis } from '../spectra/axes.ts';
import type { Ramp } from './channel.ts';
import { damaged } from './fields.ts';
import type { Shaped } from './images.ts';
import { setting, type Parameters } from './parameters.ts';
import { placesOf, splitPasses } from './raster.ts';
import type { Samples } from './samples.ts';

/** In steps of a sweep: the positions are listed as rounded by the converter. */
const ROUNDING = 0.01;
const MOST_VALUES = 2 ** 28;
/** By `Subgrid_Match_Mode`: spectra are taken both ways along a line, forwards, or backwards. */
const GRID_DIRECTIONS = [[false, true], [false], [true]];

export function frameOf(parameters: Parameters): Extract<Location, { angle: number }> | undefined {
  const [x, y, angle] = ['X_Offset', 'Y_Offset', 'Angle'].map((key) =>
    setting(parameters, `XYScanner.${key}`),
  );
  return Number.isFinite(x + y + angle) ? { centre: [x, y], angle } : undefined;
}

/** The mark gives the pixel, then the metres from the centre of the frame, along its sides. */
function pointOf(parameters: Parameters): Location | undefined {
  const [u, v] = (parameters.marks.get('STS_LOCATION') ?? '').split(/[,;%]/).slice(2).map(Number);
  const frame = frameOf(parameters);
  if (!frame || !Number.isFinite(u + v)) return undefined;
  const [x, y] = frame.centre;
  const [cos, sin] = [Math.cos, Math.sin].map((f) => f((frame.angle * Math.PI) / 180));
  return { points: [[x + u * cos - v * sin, y + u * sin + v * cos]] };
}

function sweepAxis(positions: number[], unit: string): Axis {
  const { values, ...even } = axisThrough(positions, unit);
  return values && !followsAxis(values, even, ROUNDING) ? { ...even, values } : even;
}

/** Parts each place's values into the sweep out and, if it was begun, the sweep back. */
function sweepsOf(whole: Shaped, ramp: Ramp): Shaped[] {
  const { positions, unit, returns } = ramp;
  const along = (order: number[]): Axis[] => [...whole.axes, sweepAxis(order, unit)];
  if (!returns) return [{ ...whole, axes: along(positions) }];
  const size = positions.length;
  return [positions, positions.toReversed()]
    .map((order, turn) => {
      const data = new Float64Array(whole.data.length / 2);
      for (let at = 0; at < data.length; at += size) {
        data.set(whole.data.subarray(2 * at + turn * size, 2 * at + (turn + 1) * size), at);
      }
      const name = turn ? `${whole.name} (Return sweep)` : whole.name;
      return { ...whole, name, data, axes: along(order) };
    })
    .filter(({ data }) => data.some(Number.isFinite));
}

export function spectraOf(
  name: string,
  { counts, planned }: Samples,
  ramp: Ramp,
  parameters: Parameters,
): Shaped[] {
  const depth = ramp.positions.length * (ramp.returns ? 2 : 1);
  if (planned === depth) {
    const data = new Float64Array(depth).fill(NaN);
    data.set(counts);
    // A record against time is not started from a marked point.
    const location = ramp.unit === 's' ? undefined : pointOf(parameters);
    const whole: Shaped = { name, data, axes: [], signal: 'spectrum' };
    return sweepsOf({ ...whole, ...(location && { location }) }, ramp);
  }
  const scanner = (key: string): number => setting(parameters, `XYScanner.${key}`);
  const [x, y] = [
    ['Points', 'Subgrid_X', 'Width'],
    ['Lines', 'Subgrid_Y', 'Height'],
  ].map((keys) => {
    const [pixels, every, length] = keys.map(scanner);
    // The first and last pixels lie on the edges of the frame.
    return { size: Math.ceil(pixels / every), step: (every * length) / (pixels - 1) };
  });
  const backward = scanner('X_Retrace') ? GRID_DIRECTIONS[scanner('Subgrid_Match_Mode')] : [false];
  const raster = {
    width: x.size,
    height: y.size,
    backward: backward ?? [],
    frames: scanner('Y_Retrace') ? 2 : 1,
  };
  if (placesOf(raster) * depth !== planned) {
    throw damaged(`its ${planned} values fit neither the sweep nor the grid of its parameter file`);
  }
  if (planned > MOST_VALUES) {
    throw new InputError(`the grid has ${planned} values; the limit is ${MOST_VALUES}`);
  }
  const location = frameOf(parameters);
  const axes = imageAxes(x.size, y.size, [x.step, y.step]);
  return splitPasses(counts, raster, depth).flatMap(({ label, values: data }) => {
    const whole: Shaped = { name: `${name} (${label})`, data, axes, signal: 'spectrum' };
    return sweepsOf({ ...whole, ...(location && { location }) }, ramp);
  });
}
