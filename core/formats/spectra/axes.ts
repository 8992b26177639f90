import type { Axis, Dataset } from '../../data/dataset.ts';
import { metresPer } from '../../data/units.ts';

export function countValues(axes: Axis[]): number {
  return axes.reduce((product, axis) => product * axis.size, 1);
}

/** Uncalibrated unless the scale is a number other than 0. */
export function linearAxis(size: number, offset = NaN, scale = NaN, unit = ''): Axis {
  if (!Number.isFinite(scale) || scale === 0) return { size, offset: 0, scale: 1, unit: '' };
  return { size, offset: Number.isFinite(offset) ? offset : 0, scale, unit };
}

/** Whether each position is within `tolerance` channels of where the axis puts it. */
export function followsAxis(positions: number[], axis: Axis, tolerance: number): boolean {
  const most = tolerance * Math.abs(axis.scale);
  return positions.every((x, i) => Math.abs(x - axis.offset - i * axis.scale) <= most);
}

/** Keeps the positions themselves unless they are evenly spaced to within arithmetic. */
export function axisThrough(positions: number[], unit: string): Axis {
  const size = positions.length;
  const step = (positions[size - 1] - positions[0]) / (size - 1);
  const axis = { size, offset: positions[0], scale: Number(step.toPrecision(15)) || 1, unit };
  return followsAxis(positions, axis, 1e-9) ? axis : { ...axis, values: positions };
}

export const isEnergy = (unit: string): boolean => /^[km]?ev$/i.test(unit.trim());

/** Puts lengths in metres. A wavelength stays in its unit, since models are written in that. */
export function inMetres(axes: Axis[], signal: Dataset['signal']): Axis[] {
  return axes.map((axis, i) => {
    const metres = metresPer(axis.unit);
    if (metres === undefined || (signal === 'spectrum' && i === axes.length - 1)) return axis;
    return {
      size: axis.size,
      offset: axis.offset * metres,
      scale: axis.scale * metres,
      unit: 'm',
      ...(axis.values && { values: axis.values.map((x) => x * metres) }),
    };
  });
}

/** Drops the axes of one step before the signal's own. */
export function squeeze(axes: Axis[], signal: Dataset['signal']): Axis[] {
  const leading = axes.length - (signal === 'image' ? 2 : 1);
  return axes.filter((axis, i) => i >= leading || axis.size > 1);
}
