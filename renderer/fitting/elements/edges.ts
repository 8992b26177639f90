import { mapParameters, removeComponent } from '../../../core/fitting/edits.ts';
import { isEdge } from '../../../core/fitting/eels/edges.ts';
import { resolveFineStructure } from '../../../core/fitting/eels/fine-structure.ts';
import { subshellsOf, type Edge } from '../../../core/fitting/eels/shells.ts';
import { electronVolts, extentOf } from '../../../core/fitting/elements.ts';
import { maskOf } from '../../../core/fitting/ranges.ts';
import { completeModel } from '../../../core/fitting/resolve.ts';
import type { ComponentState, ModelState, ParameterState } from '../../../core/fitting/types.ts';
import type { ShownSignal } from '../../../electron/ipc/types.ts';
import { clamp } from '../../views/viewport.ts';
import { symbolOf } from './features.ts';

/** The edges of an element, or the one named, that start within the model's fit ranges. */
export function edgesInRange(wanted: string, { ranges }: ModelState, signal: ShownSignal): Edge[] {
  const inside = maskOf(signal, ranges);
  const unit = electronVolts(signal.unit);
  const energies = signal.x.filter((_, i) => inside[i]).map((x) => x * unit);
  return subshellsOf(symbolOf(wanted), extentOf(energies)).filter(({ name }) =>
    [name, symbolOf(name)].includes(wanted),
  );
}

/** A free parameter takes the new start value, within the bounds that it had. */
function held(old: ParameterState | undefined, built: ParameterState): ParameterState {
  if (!old || built.twin !== undefined) return built;
  const value = clamp(built.value, old.min ?? -Infinity, old.max ?? Infinity);
  return old.free ? { ...old, value } : old;
}

export interface Kept {
  /** Whether the user has taken this edge out. */
  isRemoved: (edge: string) => boolean;
  /** The parameters whose locks, bounds and twins stay. */
  parameters: RegExp;
}

/** A model that was built afresh, with what the user had done to the old one. */
export function withEdits(
  built: ModelState,
  before: ModelState,
  signal: ShownSignal,
  kept: Kept,
): ModelState {
  const namesOf = ({ components }: ModelState): string[] =>
    components.filter(isEdge).map(({ name }) => name);
  const fresh = namesOf(built).filter(kept.isRemoved).reduce(removeComponent, built);
  const old = namesOf(before)
    .filter((name) => !namesOf(fresh).includes(name))
    .reduce(removeComponent, before);
  const partner = (
    { components }: ModelState,
    { name, type }: ComponentState,
  ): ComponentState | undefined =>
    components.find((other) => other.name === name && other.type === type);
  const others = old.components
    .filter((component) => !isEdge(component))
    .map((component) => {
      const start = partner(fresh, component)?.parameters;
      return mapParameters(component, (state, name) => held(state, start?.[name] ?? state));
    });
  const edges = fresh.components.filter(isEdge).map((edge) => {
    const { active, optional, parameters } = partner(old, edge) ?? edge;
    return mapParameters({ ...edge, active, optional }, (state, name) =>
      kept.parameters.test(name) ? held(parameters[name], state) : state,
    );
  });
  const components = [...others, ...edges];
  return resolveFineStructure(completeModel({ ...old, components }, signal), signal);
}
