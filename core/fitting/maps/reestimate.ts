import { componentType, shapeOf } from '../components/registry.ts';
import { estimateComponent } from '../estimate.ts';
import { valuesOf, withValues } from '../solver/parameter-map.ts';
import { dimensionsOf } from '../solver/points.ts';
import type { ComponentState, ModelState, ParameterState, Range, Signal } from '../types.ts';

function positionOf(component: ComponentState, signal: Signal): ParameterState | undefined {
  const name = shapeOf(component, dimensionsOf(signal)).position;
  return name === undefined ? undefined : component.parameters[name];
}

/** Where a component can be, with room for its flanks; nothing if it can be anywhere. */
function searchRange(position?: ParameterState): Range | undefined {
  if (position?.min == null || position.max === null || position.min === position.max)
    return undefined;
  return [2 * position.min - position.max, 2 * position.max - position.min];
}

/** Start values from the signal alone: backgrounds first, then what is confined, then the rest. */
export function reestimate(model: ModelState, values: Float64Array, signal: Signal): Float64Array {
  const start = withValues(model, values);
  const rank = (component: ComponentState): number => {
    const position = positionOf(component, signal);
    return componentType(component.type).role === 'background'
      ? 0
      : searchRange(position) || position?.free === false
        ? 1
        : 2;
  };
  const queue = start.components.filter(({ active }) => active).sort((a, b) => rank(a) - rank(b));
  const estimated = queue.reduce((current, component, i) => {
    const ignore = queue.slice(i + 1).map(({ name }) => name);
    return estimateComponent(current, signal, component.name, {
      range: searchRange(positionOf(component, signal)),
      ignore,
    });
  }, start);
  return valuesOf(
    inOriginalOrder(
      start,
      estimated,
      queue.filter((component) => rank(component) === 2),
      signal,
    ),
  );
}

/** Peaks are found tallest first. Those of one kind are dealt out again from left to right. */
function inOriginalOrder(
  start: ModelState,
  estimated: ModelState,
  peaks: ComponentState[],
  signal: Signal,
): ModelState {
  const place = (component: ComponentState): number => positionOf(component, signal)?.value ?? 0;
  const unconstrained = peaks.filter(({ parameters }) =>
    Object.values(parameters).every(({ free, twin }) => free && twin === undefined),
  );
  const components = start.components.map((component, c) => {
    if (!unconstrained.includes(component) || component.type === 'Expression')
      return estimated.components[c];
    const alike = unconstrained.filter(
      (other) =>
        other.type === component.type &&
        JSON.stringify(other.options) === JSON.stringify(component.options),
    );
    const found = alike
      .map((other) => estimated.components[start.components.indexOf(other)])
      .sort((a, b) => place(a) - place(b));
    return found[alike.sort((a, b) => place(a) - place(b)).indexOf(component)];
  });
  return { ...start, components };
}
