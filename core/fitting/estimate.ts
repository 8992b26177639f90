import { InputError } from '../data/errors.ts';
import { clamp } from '../numerics/vectors.ts';
import type { Sample, Shape } from './components/definition.ts';
import { shapeOf } from './components/registry.ts';
import { evaluateModel, findComponent } from './evaluate.ts';
import { Fitter } from './solver/fitter.ts';
import { valuesOf, withValues } from './solver/parameter-map.ts';
import { dimensionsOf, selectPoints } from './solver/points.ts';
import type { ComponentState, ModelState, Range, Signal } from './types.ts';

export interface EstimateOptions {
  /** The model's fit ranges by default. */
  range?: Range;
  /** Those to estimate; by default all that are free. */
  parameters?: string[];
  /** Other components not to subtract from the data first. */
  ignore?: string[];
}

/** The model with start values for one component, from what the others leave of the data. */
export function estimateComponent(
  model: ModelState,
  signal: Signal,
  which: string | number,
  options: EstimateOptions = {},
): ModelState {
  const component = findComponent(model, which);
  const entries = Object.entries(component.parameters);
  const wanted =
    options.parameters ??
    entries.filter(([, { free, twin }]) => free && twin === undefined).map(([name]) => name);
  const others = model.components.filter(
    (other) => other !== component && other.active && !options.ignore?.includes(other.name),
  );
  const rest = evaluateModel(
    model,
    signal,
    others.map(({ name }) => name),
  ).total.map((value, i) => signal.data[i] - value);
  const scope = { binned: model.binned, ranges: options.range ? [options.range] : model.ranges };

  const shape = shapeOf(component, dimensionsOf(signal));
  const sample = sampleOf({ ...signal, data: rest }, scope);
  if (sample.x.length < 2)
    throw new InputError(
      `the range holds ${sample.x.length} usable points, too few to estimate ${component.name} from`,
    );
  const known = Object.fromEntries(
    entries.filter(([name]) => !wanted.includes(name)).map(([name, { value }]) => [name, value]),
  );
  const found = new Map(
    Object.entries(shape.estimate?.(sample, known) ?? {}).filter(
      ([name, value]) => wanted.includes(name) && Number.isFinite(value),
    ),
  );
  const parameters = Object.fromEntries(
    entries.map(([name, state]) => [
      name,
      {
        ...state,
        value: found.has(name)
          ? clamp(found.get(name) ?? NaN, state.min ?? -Infinity, state.max ?? Infinity)
          : state.value,
      },
    ]),
  );
  const open = wanted.filter((name) => !found.has(name));
  const estimated = solveLinear(
    { ...scope, components: [{ ...component, parameters }] },
    shape,
    open,
    { ...signal, data: rest },
  );
  return {
    ...model,
    components: model.components.map((other) => (other === component ? estimated : other)),
  };
}

function sampleOf(signal: Signal, scope: Pick<ModelState, 'ranges' | 'binned'>): Sample {
  const { indices, grid, widths } = selectPoints(signal, scope);
  const data = Float64Array.from(indices, (index, i) => signal.data[index] / (widths?.[i] ?? 1));
  const usable = (_: number, i: number): boolean => Number.isFinite(data[i]);
  return { x: grid.x.filter(usable), y: grid.y?.filter(usable), data: data.filter(usable) };
}

/** Takes each in turn if the shape stays linear, but by halves, which is quicker for hundreds. */
function linearAmong(shape: Shape, wanted: number[], taken: number[] = []): number[] {
  if (wanted.length === 0) return taken;
  if (shape.isLinearIn([...taken, ...wanted])) return [...taken, ...wanted];
  if (wanted.length === 1) return taken;
  const half = wanted.length >> 1;
  return linearAmong(shape, wanted.slice(half), linearAmong(shape, wanted.slice(0, half), taken));
}

/** Least squares for as many of the open parameters of the model's one component as are linear. */
function solveLinear(
  model: ModelState,
  shape: Shape,
  open: string[],
  signal: Signal,
): ComponentState {
  const [component] = model.components;
  const wanted = shape.parameters.flatMap(({ name }, i) => (open.includes(name) ? [i] : []));
  const linear = linearAmong(shape, wanted);
  const parameters = Object.fromEntries(
    Object.entries(component.parameters).map(([name, { value, min, max }], i) => [
      name,
      { value, min, max, free: linear.includes(i) },
    ]),
  );
  try {
    const fitter = new Fitter(
      { ...model, components: [{ ...component, active: true, parameters }] },
      signal,
    );
    fitter.setData(signal.data);
    return withValues(model, fitter.fit(valuesOf(model)).values).components[0];
  } catch (error) {
    // The values stay as they are; the fit itself says what is wrong, if it still is.
    if (error instanceof InputError) return component;
    throw error;
  }
}
