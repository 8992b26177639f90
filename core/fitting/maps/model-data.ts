import type { Which } from '../edits.ts';
import { findComponent } from '../evaluate.ts';
import { CompiledModel } from '../solver/compiled-model.ts';
import { parameterStates, valuesOf } from '../solver/parameter-map.ts';
import { selectPoints } from '../solver/points.ts';
import type { ModelState, SignalAxes } from '../types.ts';
import { lowLossAt } from './low-losses.ts';
import { ownersOf } from './parameter-maps.ts';
import type { ParameterMaps, SignalMap } from './types.ts';

export interface ModelDataOptions {
  /** All active ones by default. */
  components?: Which[];
  /** Whether to go on beyond the fit ranges, rather than give NaN there. */
  extrapolate?: boolean;
}

/** The model at every point of every pixel. A pixel that lacks a free value of its own is NaN. */
export function modelData(
  model: ModelState,
  axes: SignalAxes & Pick<SignalMap, 'lowLosses'>,
  maps: ParameterMaps,
  { components, extrapolate = false }: ModelDataOptions = {},
): Float64Array {
  const chosen = components?.map((which) => findComponent(model, which)) ?? model.components;
  const points = selectPoints(axes, extrapolate ? { binned: model.binned } : model);
  const states = parameterStates(model);
  const defaults = valuesOf(model);
  const owners = ownersOf(maps);
  const compiled = new Map<string, CompiledModel>();
  const data = new Float64Array(maps.status.length * axes.x.length).fill(NaN);
  for (let pixel = 0; pixel < maps.status.length; pixel++) {
    const on = model.components.map(
      ({ active }, c) => active && maps.active[pixel * maps.components.length + c] === 1,
    );
    const first = pixel * states.length;
    const isUnknown = states.some(
      ({ free, twin }, p) => on[owners[p]] && free && twin === undefined && !maps.isSet[first + p],
    );
    if (isUnknown) continue;
    const subset =
      compiled.get(on.join()) ??
      new CompiledModel(
        {
          ...model,
          components: model.components.map((component, c) => ({
            ...component,
            active: on[c] && chosen.includes(component),
          })),
        },
        points,
      );
    compiled.set(on.join(), subset);
    const values = defaults.map((value, p) =>
      maps.isSet[first + p] ? maps.values[first + p] : value,
    );
    points.grid.lowLoss = lowLossAt(axes.lowLosses, pixel);
    const total = subset.evaluate(subset.load(values), false);
    points.indices.forEach((index, i) => {
      data[pixel * axes.x.length + index] = total[i] * (points.widths?.[i] ?? 1);
    });
  }
  return data;
}
