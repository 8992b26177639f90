import { checkFreeCount } from '../../data/limits.ts';
import { addScaled, range, zeroRows } from '../../numerics/vectors.ts';
import type { Shape } from '../components/definition.ts';
import type { ModelState, ParameterState } from '../types.ts';
import { orderTwins, type Twin } from './twins.ts';

/** `component.parameter` for every parameter, in the order of all value arrays. */
export function parameterNames({ components }: ModelState): string[] {
  return components.flatMap(({ name, parameters }) =>
    Object.keys(parameters).map((parameter) => `${name}.${parameter}`),
  );
}

export function parameterStates({ components }: ModelState): ParameterState[] {
  return components.flatMap(({ parameters }) => Object.values(parameters));
}

export function valuesOf(model: ModelState): Float64Array {
  return Float64Array.from(parameterStates(model), ({ value }) => value);
}

export function withValues(model: ModelState, values: ArrayLike<number>): ModelState {
  let next = 0;
  const components = model.components.map((component) => ({
    ...component,
    parameters: Object.fromEntries(
      Object.entries(component.parameters).map(([name, state]) => [
        name,
        { ...state, value: values[next++] },
      ]),
    ),
  }));
  return { ...model, components };
}

/** How all parameters follow from the unknowns, which are the free ones of active components. */
export class ParameterMap {
  readonly names: string[];
  readonly twins: Twin[];
  /** The parameter that each unknown is. */
  readonly free: number[];
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** 1 for an unknown that may approach 0 but not reach it. */
  readonly positive: Uint8Array;
  /** The unknowns that each parameter depends on. */
  readonly dependsOn: number[][];
  /** Derivative of each parameter by each unknown, from the last `expand` with slopes. */
  readonly slopes: Float64Array[];

  constructor(model: ModelState, shapes: Shape[]) {
    const states = parameterStates(model);
    const definitions = shapes.flatMap(({ parameters }) => parameters);
    const active = model.components.flatMap((component, c) =>
      shapes[c].parameters.map(() => component.active),
    );
    this.names = parameterNames(model);
    this.twins = orderTwins(
      this.names,
      states.map(({ twin }) => twin),
    );
    this.free = range(states.length).filter(
      (p) => active[p] && states[p].free && states[p].twin === undefined,
    );
    checkFreeCount(this.free.length);
    this.lower = Float64Array.from(this.free, (p) => states[p].min ?? -Infinity);
    this.upper = Float64Array.from(this.free, (p) => states[p].max ?? Infinity);
    this.positive = Uint8Array.from(this.free, (p) =>
      Number(definitions[p].positive === true && states[p].min === 0),
    );
    this.dependsOn = states.map(() => []);
    this.slopes = zeroRows(states.length, this.free.length);
    this.free.forEach((p, j) => {
      this.dependsOn[p] = [j];
      this.slopes[p][j] = 1;
    });
    for (const { target, sources } of this.twins) {
      this.dependsOn[target] = [...new Set(sources.flatMap((source) => this.dependsOn[source]))];
    }
  }

  /** Puts the unknowns into `values`, and updates the twins. */
  expand(unknowns: Float64Array, values: Float64Array, withSlopes: boolean): void {
    const { free, slopes } = this;
    for (let j = 0; j < free.length; j++) values[free[j]] = unknowns[j];
    for (const twin of this.twins) {
      twin.update(values);
      if (!withSlopes) continue;
      slopes[twin.target].fill(0);
      twin.sources.forEach((source, i) => {
        if (this.dependsOn[source].length > 0)
          addScaled(slopes[twin.target], twin.outputs[i + 1][0], slopes[source]);
      });
    }
  }
}
