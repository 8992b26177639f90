import { InputError } from '../../data/errors.ts';
import { isAscending } from '../../data/gos.ts';
import { elementOf } from '../elements.ts';
import type { ComponentOptions } from '../types.ts';
import { checkMicroscope, crossSection, effectiveAngle, type Microscope } from './cross-section.ts';
import { hydrogenic } from './hydrogenic.ts';
import { numberOption } from './options.ts';
import { needsTable, onsetOf } from './shells.ts';

/** dσ/dE in barn/eV, at so many eV above the onset. */
export type CrossSectionCurve = (excess: number) => number;

/** Far more than one model's edges, yet a bound on memory while the angles are being edited. */
const MAX_CACHED_CURVES = 200;
const curves = new Map<string, CrossSectionCurve>();

export function hydrogenicCurve(edge: string, microscope: Microscope): CrossSectionCurve {
  const { beamEnergy, convergence, collection } = microscope;
  const key = [edge, beamEnergy, convergence, collection].join();
  const known = curves.get(key);
  if (known) return known;

  const onset = onsetOf(edge);
  const [symbol, subshell] = edge.split('_');
  const strength = hydrogenic(elementOf(symbol), subshell);
  if (!strength) throw needsTable(edge);
  const angle = effectiveAngle(onset, microscope);
  // Knots are even in the root of the excess: close at the onset, where the curve bends most.
  const knots: number[] = [];
  const knot = (i: number): number =>
    (knots[i] ??= crossSection(strength, onset + (i / 16) ** 2, beamEnergy, angle));
  const curve = (excess: number): number => {
    const place = 16 * Math.sqrt(excess);
    const below = Math.floor(place);
    return knot(below) + (place - below) * (knot(below + 1) - knot(below));
  };
  if (curves.size >= MAX_CACHED_CURVES) curves.clear();
  curves.set(key, curve);
  return curve;
}

/** Linear between the points of ascending `x`, and level beyond them. */
export function interpolate(x: ArrayLike<number>, y: ArrayLike<number>, at: number): number {
  let [below, above] = [0, x.length - 1];
  if (at <= x[below] || at >= x[above]) return y[at <= x[below] ? below : above];
  while (above - below > 1) {
    const middle = (below + above) >> 1;
    if (x[middle] > at) above = middle;
    else below = middle;
  }
  return y[below] + ((at - x[below]) / (x[above] - x[below])) * (y[above] - y[below]);
}

/** Beyond the table, the power law through its last two points, if that falls. */
function tabulatedCurve(onset: number, x: number[], y: number[]): CrossSectionCurve {
  const last = x.length - 1;
  const slope =
    Math.log(y[last] / y[last - 1]) / Math.log((onset + x[last]) / (onset + x[last - 1]));
  return (excess) =>
    excess > x[last] && slope < 0
      ? y[last] * ((onset + excess) / (onset + x[last])) ** slope
      : interpolate(x, y, excess);
}

export function microscopeIn(options: ComponentOptions): Microscope {
  const [beamEnergy, convergence, collection] = ['beamEnergy', 'convergence', 'collection'].map(
    (name) => numberOption(options, name),
  );
  return checkMicroscope({ beamEnergy, convergence, collection });
}

/** From the options' own table, or else hydrogenic. */
export function crossSectionCurve(options: ComponentOptions): CrossSectionCurve {
  const { edge, tableExcess: x, tableValues: y } = options;
  if (typeof edge !== 'string')
    throw new InputError('the option "edge" must name an edge, such as O_K');
  if (!('tableExcess' in options || 'tableValues' in options))
    return hydrogenicCurve(edge, microscopeIn(options));
  if (Array.isArray(x) && Array.isArray(y) && x.length === y.length && isAscending(x))
    return tabulatedCurve(onsetOf(edge), x, y);
  throw new InputError(
    'the options "tableExcess" and "tableValues" must be lists of equal length, the first ascending',
  );
}
