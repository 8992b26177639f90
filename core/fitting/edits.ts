import { InputError } from '../data/errors.ts';
import { shapeOf } from './components/registry.ts';
import { findComponent } from './evaluate.ts';
import { renameIn } from './expression/parse.ts';
import { completeModel } from './resolve.ts';
import { parameterNames } from './solver/parameter-map.ts';
import { dimensionsOf } from './solver/points.ts';
import type {
  ComponentOptions,
  ComponentSpec,
  ComponentState,
  ModelState,
  ParameterState,
  SignalAxes,
} from './types.ts';

// Every edit returns a new, checked model, or throws and leaves the old one as it was.

export type Which = string | number;

export function mapParameters(
  component: ComponentState,
  change: (state: ParameterState, name: string) => ParameterState,
): ComponentState {
  const entries = Object.entries(component.parameters).map(
    ([name, state]) => [name, change(state, name)] as const,
  );
  return { ...component, parameters: Object.fromEntries(entries) };
}

/** A twin that followed a parameter which is gone keeps its value, and stands alone again. */
function withoutLostTwins(
  components: ComponentState[],
  isLost: (fullName: string) => boolean,
): ComponentState[] {
  return components.map((component) =>
    mapParameters(component, ({ twin, ...state }) => {
      let lost = false;
      renameIn(twin ?? '', (name) => {
        lost ||= isLost(name.includes('.') ? name : `${component.name}.${name}`);
        return name;
      });
      return twin === undefined || lost ? state : { ...state, twin };
    }),
  );
}

/** Parameters left out take their defaults; see `estimateComponent`. */
export function addComponent(
  model: ModelState,
  axes: SignalAxes,
  component: ComponentSpec,
  index = model.components.length,
): ModelState {
  const components = [
    ...model.components.slice(0, index),
    component,
    ...model.components.slice(index),
  ];
  return completeModel({ ...model, components }, axes);
}

export function removeComponent(model: ModelState, which: Which): ModelState {
  const removed = findComponent(model, which);
  const others = model.components.filter((component) => component !== removed);
  return {
    ...model,
    components: withoutLostTwins(others, (name) => name.startsWith(`${removed.name}.`)),
  };
}

export interface ComponentChanges {
  name?: string;
  active?: boolean;
  optional?: boolean;
  /** Merged into the present ones. Parameters that still exist keep their state. */
  options?: ComponentOptions;
}

export function changeComponent(
  model: ModelState,
  axes: SignalAxes,
  which: Which,
  changes: ComponentChanges,
): ModelState {
  const before = findComponent(model, which);
  const after = { ...before, ...changes, options: { ...before.options, ...changes.options } };
  const names = shapeOf(after, dimensionsOf(axes)).parameters.map(({ name }) => name);
  const lost = Object.keys(before.parameters).filter((name) => !names.includes(name));
  after.parameters = Object.fromEntries(
    Object.entries(before.parameters).filter(([name]) => names.includes(name)),
  );
  const prefix = `${before.name}.`;
  const rename = (name: string): string =>
    name.startsWith(prefix) ? `${after.name}.${name.slice(prefix.length)}` : name;
  const renamed = model.components
    .map((component) => (component === before ? after : component))
    .map((component) =>
      mapParameters(component, (state) =>
        state.twin === undefined ? state : { ...state, twin: renameIn(state.twin, rename) },
      ),
    );
  const components = withoutLostTwins(renamed, (name) =>
    lost.some((gone) => name === `${after.name}.${gone}`),
  );
  return completeModel({ ...model, components }, axes);
}

/** Whatever is left out does not narrow the choice. */
export interface ParameterSelection {
  components?: Which[];
  /** Such as `sigma`, or `a.sigma`. */
  names?: string[];
  kind?: 'linear' | 'nonlinear';
}

/** The full names of the parameters that the components and names choose. */
export function selectParameters(
  model: ModelState,
  { components, names }: Omit<ParameterSelection, 'kind'>,
): string[] {
  const chosen = components?.map((which) => findComponent(model, which)) ?? model.components;
  const known = parameterNames({ ...model, components: chosen });
  const matches = (full: string, name: string): boolean =>
    full === name || full.endsWith(`.${name}`);
  const unknown = names?.find((name) => !known.some((full) => matches(full, name)));
  if (unknown !== undefined)
    throw new InputError(
      `there is no parameter "${unknown}"; the parameters are ${known.join(', ')}`,
    );
  return known.filter((full) => names?.some((name) => matches(full, name)) ?? true);
}

/** As `selectParameters`, narrowed to the linear or nonlinear ones. */
export function selectByKind(
  model: ModelState,
  axes: SignalAxes,
  selection: ParameterSelection,
): string[] {
  const linear = model.components.flatMap((component) => {
    const shape = shapeOf(component, dimensionsOf(axes));
    return shape.parameters
      .reduce((kept: number[], _, i) => (shape.isLinearIn([...kept, i]) ? [...kept, i] : kept), [])
      .map((i) => `${component.name}.${shape.parameters[i].name}`);
  });
  return selectParameters(model, selection).filter(
    (name) =>
      !selection.kind || selection.kind === (linear.includes(name) ? 'linear' : 'nonlinear'),
  );
}

/** `twin: null` unties a parameter. */
export type ParameterChanges = Partial<Omit<ParameterState, 'twin'>> & { twin?: string | null };

export function changeParameters(
  model: ModelState,
  axes: SignalAxes,
  selection: ParameterSelection,
  changes: ParameterChanges,
): ModelState {
  const chosen = selectByKind(model, axes, selection);
  const components = model.components.map((component) =>
    mapParameters(component, (state, name) => {
      if (!chosen.includes(`${component.name}.${name}`)) return state;
      const { twin, ...rest } = { ...state, ...changes };
      if (typeof twin !== 'string') return rest;
      if (changes.value !== undefined)
        throw new InputError(
          `${component.name}.${name} follows its twin "${twin}": untie it to set its value`,
        );
      return { ...rest, twin };
    }),
  );
  return completeModel({ ...model, components }, axes);
}
