import { InputError } from '../../data/errors.ts';
import { mapParameters, removeComponent } from '../edits.ts';
import { elementOf } from '../elements.ts';
import type { ComponentState, ModelState, ParameterState } from '../types.ts';
import { unitOf } from './options.ts';
import { shellOf } from './shells.ts';

/** How many eV a freed onset may move by default. */
const ONSET_BOUND = 10;

export const isEdge = ({ type }: ComponentState): boolean => type === 'EELSEdge';
export const startOf = ({ parameters }: ComponentState): number => parameters.onset_energy.value;

export const elementIn = ({ options }: ComponentState): string =>
  elementOf(String(options.edge).split('_')[0]).symbol;

export const sameShell = (a: ComponentState, b: ComponentState): boolean =>
  shellOf(String(a.options.edge)) === shellOf(String(b.options.edge));

/** In order of their onsets. */
export function activeEdges({ components }: ModelState): ComponentState[] {
  return components
    .filter((component) => component.active && isEdge(component))
    .sort((a, b) => startOf(a) - startOf(b));
}

/** The active edges, but for the subshells that follow an earlier one of their shell. */
export function leadingEdges(model: ModelState): ComponentState[] {
  return activeEdges(model).filter(
    (edge, i, all) =>
      edge.parameters.intensity.twin === undefined ||
      !all.slice(0, i).some((other) => sameShell(edge, other)),
  );
}

/** By element, by the edge that leads a shell, or singly; all by default. */
export function namedEdges(model: ModelState, names?: readonly string[]): ComponentState[] {
  const edges = model.components.filter(isEdge);
  const isNamed = (edge: ComponentState, name: string): boolean =>
    [edge.name, elementIn(edge)].includes(name) ||
    edge.parameters.intensity.twin === `${name}.intensity`;
  const unknown = names?.find((name) => !edges.some((edge) => isNamed(edge, name)));
  if (unknown !== undefined)
    throw new InputError(
      `the model has no edge ${unknown}; it has ${edges.map(({ name }) => name).join(', ') || 'none'}`,
    );
  return edges.filter((edge) => names?.some((name) => isNamed(edge, name)) ?? true);
}

export function changeEdges(
  model: ModelState,
  names: readonly string[] | undefined,
  change: (edge: ComponentState) => ComponentState,
): ModelState {
  const chosen = namedEdges(model, names);
  const components = model.components.map((one) => (chosen.includes(one) ? change(one) : one));
  return { ...model, components };
}

export function removeEdges(model: ModelState, names: readonly string[]): ModelState {
  return namedEdges(model, names).reduce((rest, { name }) => removeComponent(rest, name), model);
}

/** Changes the parameters whose names match, unless they follow a twin. */
export function changeEdgeParameters(
  model: ModelState,
  names: readonly string[] | undefined,
  pattern: RegExp,
  change: (state: ParameterState, edge: ComponentState) => Partial<ParameterState>,
): ModelState {
  return changeEdges(model, names, (edge) =>
    mapParameters(edge, (state, name) =>
      pattern.test(name) && state.twin === undefined ? { ...state, ...change(state, edge) } : state,
    ),
  );
}

/** Frees onsets within `bound` eV of where they are, or fixes them there. */
export function freeOnsets(
  model: ModelState,
  free: boolean,
  { edges, bound = ONSET_BOUND }: { edges?: string[]; bound?: number } = {},
): ModelState {
  if (!(bound > 0 && bound < Infinity))
    throw new InputError(`the bound of an onset must be above 0 eV, not ${bound}`);
  return changeEdgeParameters(model, edges, /^onset/, ({ value }, { options }) => {
    const room = bound / unitOf(options);
    return { free, min: free ? value - room : null, max: free ? value + room : null };
  });
}
