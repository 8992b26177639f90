import { mapParameters, selectByKind } from './edits.ts';
import { completeModel } from './resolve.ts';
import type { ModelState, SignalAxes } from './types.ts';

/** The model of `factor` times the signal: linear parameters and their bounds are multiplied. */
export function scaleModel(model: ModelState, axes: SignalAxes, factor: number): ModelState {
  const linear = new Set(selectByKind(model, axes, { kind: 'linear' }));
  const components = model.components.map((component) =>
    mapParameters(component, ({ value, min, max, ...state }, name) => {
      const by = linear.has(`${component.name}.${name}`) ? factor : 1;
      return { ...state, value: value * by, min: min && min * by, max: max && max * by };
    }),
  );
  return completeModel({ ...model, components }, axes);
}
