import { InputError } from '../../data/errors.ts';
import { FWHM_PER_SIGMA } from '../components/features.ts';
import { mapParameters } from '../edits.ts';
import { findComponent } from '../evaluate.ts';
import type { ModelState, ParameterState } from '../types.ts';
import { changeLines, type Detector } from './build.ts';
import type { XrayLine } from './lines.ts';

const PARAMETERS = { energy: 'centre', width: 'sigma', weight: 'A' };
export type LineProperty = keyof typeof PARAMETERS;

/** In eV, eV of FWHM, and as a share of the sub-line's area. */
const DEFAULT_BOUNDS = { energy: 10, width: 20, weight: 0.5 };

function change(
  model: ModelState,
  property: LineProperty,
  names: readonly string[] | undefined,
  next: (value: number, line: XrayLine) => ParameterState,
): ModelState {
  if (!Object.keys(PARAMETERS).includes(property))
    throw new InputError(`a line has an energy, a width and a weight, but no "${property}"`);
  return changeLines(model, names, (component, line) =>
    property === 'weight' && line.name === line.alpha
      ? component
      : mapParameters(component, (state, name) =>
          name === PARAMETERS[property] ? next(state.value, line) : state,
        ),
  );
}

/** Frees a property within `bound` of its present value. */
export function freeLines(
  model: ModelState,
  property: LineProperty,
  { lines, bound = DEFAULT_BOUNDS[property] }: { lines?: readonly string[]; bound?: number },
  { electronVolts }: Detector,
): ModelState {
  if (bound <= 0 || Number.isNaN(bound))
    throw new InputError(`the bound must be above 0, not ${bound}`);
  return change(model, property, lines, (value) => {
    const reach = {
      energy: bound / electronVolts,
      width: bound / electronVolts / FWHM_PER_SIGMA,
      weight: bound * value,
    }[property];
    if (!(reach > 0)) return { value, free: false, min: 0, max: null };
    return {
      value,
      free: true,
      min: Math.max(0, value - reach),
      max: reach < Infinity ? value + reach : null,
    };
  });
}

/** Holds a property where it is. A sub-line follows its alpha line again, at their present ratio. */
export function fixLines(
  model: ModelState,
  property: LineProperty,
  lines?: readonly string[],
): ModelState {
  return change(model, property, lines, (value, { alpha, weight }) => {
    const held = { value, free: false, min: property === 'energy' ? null : 0, max: null };
    if (property !== 'weight') return held;
    const area = findComponent(model, alpha).parameters.A.value;
    return { ...held, twin: `${alpha}.A * ${area > 0 ? value / area : weight}` };
  });
}
