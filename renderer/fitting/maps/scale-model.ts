import { shapeOf } from '../../../core/fitting/components/registry.ts';
import { completeModel } from '../../../core/fitting/resolve.ts';
import { dimensionsOf } from '../../../core/fitting/solver/points.ts';
import type { ModelState, SignalAxes } from '../../../core/fitting/types.ts';

/** The model of `factor` times the signal: linear parameters and their bounds are multiplied. */
export function scaleModel(model: ModelState, axes: SignalAxes, factor: number): ModelState {
  const components = model.components.map((component) => {
    const shape = shapeOf(component, dimensionsOf(axes));
    const linear = shape.parameters.reduce(
      (kept: number[], _, i) => (shape.isLinearIn([...kept, i]) ? [...kept, i] : kept),
      [],
    );
    const parameters = { ...component.parameters };
    for (const { name } of linear.map((i) => shape.parameters[i])) {
      const { value, min, max } = parameters[name];
      parameters[name] = {
        ...parameters[name],
        value: value * factor,
        min: min && min * factor,
        max: max && max * factor,
      };
    }
    return { ...component, parameters };
  });
  return completeModel({ ...model, components }, axes);
}
