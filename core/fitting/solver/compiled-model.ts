import { addScaled, range } from '../../numerics/vectors.ts';
import type { Curve, Kernel, Shape } from '../components/definition.ts';
import { shapeOf } from '../components/registry.ts';
import type { ModelState } from '../types.ts';
import { ParameterMap, valuesOf } from './parameter-map.ts';
import type { Points } from './points.ts';

/** The model's derivative by one unknown. It is zero outside `from` to `to`, whatever is stored. */
export interface Column {
  values: Float64Array;
  from: number;
  to: number;
}

interface Term {
  name: string;
  shape: Shape;
  /** Of its first parameter. */
  offset: number;
  parameters: Float64Array;
  kernel: Kernel;
  curve: Curve;
  /** Set when its unknowns are coordinates in this basis, rather than its parameters. */
  conditioned?: { basis: Float64Array[]; inverse: Float64Array[] };
}

/** A column that several curves add to, through twins. */
interface SharedColumn {
  unknown: number;
  sources: { curve: Curve; slope: Float64Array; parameter: number }[];
}

/** A model made ready for evaluating again and again at the same points, without allocating. */
export class CompiledModel {
  readonly map: ParameterMap;
  /** Of all parameters, as last evaluated; but see `parameterValues`. */
  readonly values: Float64Array;
  /** The model at each point, and its derivatives, both before any channel width. */
  readonly total: Float64Array;
  readonly columns: Column[];
  readonly terms: Term[] = [];
  private readonly shared: SharedColumn[] = [];
  private linear?: number[];

  /** `condition` lets components choose better unknowns than their own parameters. */
  constructor(
    model: ModelState,
    readonly points: Points,
    condition = false,
  ) {
    const { grid } = points;
    const count = grid.x.length;
    const shapes = model.components.map((component) => shapeOf(component, grid.y ? 2 : 1));
    const map = (this.map = new ParameterMap(model, shapes));
    const followed = new Set(map.twins.flatMap(({ sources }) => sources));
    const isUnconstrained = (p: number): boolean => {
      const j = map.free.indexOf(p);
      return j >= 0 && !followed.has(p) && map.lower[j] === -Infinity && map.upper[j] === Infinity;
    };
    this.values = valuesOf(model);
    this.total = new Float64Array(count);

    let offset = 0;
    shapes.forEach((shape, c) => {
      const own = range(shape.parameters.length).map((i) => offset + i);
      if (model.components[c].active) {
        const conditioned =
          condition && own.every(isUnconstrained) ? shape.conditioned?.(grid) : undefined;
        const slopes = own.map((p) =>
          map.dependsOn[p].length > 0 ? new Float64Array(count) : undefined,
        );
        this.terms.push({
          name: model.components[c].name,
          shape,
          offset,
          parameters: this.values.subarray(offset, offset + own.length),
          kernel: conditioned?.kernel ?? shape.kernel(grid),
          curve: { values: new Float64Array(count), slopes, from: 0, to: count },
          conditioned,
        });
      }
      offset += own.length;
    });
    this.columns = map.free.map((_, unknown) => this.columnFor(unknown));
  }

  /** Takes the values of all parameters, and returns the unknowns among them. */
  load(values: ArrayLike<number>): Float64Array {
    this.values.set(values);
    for (const { conditioned, parameters } of this.terms) {
      if (conditioned) parameters.set(combine(parameters, conditioned.inverse));
    }
    const unknowns = new Float64Array(this.map.free.length);
    for (let j = 0; j < unknowns.length; j++) unknowns[j] = this.values[this.map.free[j]];
    return unknowns;
  }

  /** All parameters, as last evaluated. */
  parameterValues(): Float64Array {
    const values = this.values.slice();
    for (const { conditioned, parameters, offset } of this.terms) {
      if (conditioned) values.set(combine(parameters, conditioned.basis), offset);
    }
    return values;
  }

  /** The derivative of a parameter by each unknown, as last evaluated with slopes. */
  parameterSlopes(p: number): Float64Array {
    const term = this.terms.find(
      ({ conditioned, offset, parameters }) =>
        conditioned && p >= offset && p < offset + parameters.length,
    );
    if (!term?.conditioned) return this.map.slopes[p];
    const slopes = new Float64Array(this.map.free.length);
    slopes.set(
      term.conditioned.basis.map((row) => row[p - term.offset]),
      this.map.free.indexOf(term.offset),
    );
    return slopes;
  }

  evaluate(unknowns: Float64Array, withSlopes: boolean): Float64Array {
    const { total } = this;
    this.map.expand(unknowns, this.values, withSlopes);
    total.fill(0);
    for (const { kernel, parameters, curve } of this.terms) {
      curve.from = 0;
      curve.to = total.length;
      kernel(parameters, curve, withSlopes);
      const { values, from, to } = curve;
      for (let i = from; i < to; i++) total[i] += values[i];
    }
    if (withSlopes) for (const column of this.shared) this.sumColumn(column);
    return total;
  }

  /** As many unknowns as the model is linear in together. */
  linearUnknowns(): number[] {
    this.linear ??= range(this.map.free.length).reduce(
      (kept: number[], j) => (this.isLinear([...kept, j]) ? [...kept, j] : kept),
      [],
    );
    return this.linear;
  }

  /** Whether the model is linear in these unknowns together; by default in all. */
  isLinear(unknowns = range(this.map.free.length)): boolean {
    const varying = (parameters: number[]): number[] =>
      parameters.flatMap((p, i) =>
        this.map.dependsOn[p].some((j) => unknowns.includes(j)) ? [i] : [],
      );
    return (
      this.map.twins.every(({ formula, sources }) => formula.isLinearIn(varying(sources))) &&
      this.terms.every(({ shape, offset, parameters }) =>
        shape.isLinearIn(varying(range(parameters.length).map((i) => offset + i))),
      )
    );
  }

  private columnFor(unknown: number): Column {
    const sources = this.terms.flatMap(({ curve, offset }) =>
      curve.slopes.flatMap((slope, i) =>
        slope && this.map.dependsOn[offset + i].includes(unknown)
          ? [{ curve, slope, parameter: offset + i }]
          : [],
      ),
    );
    if (sources.length > 1) {
      this.shared.push({ unknown, sources });
      return { values: new Float64Array(this.total.length), from: 0, to: 0 };
    }
    const [{ curve, slope }] = sources;
    return new CurveColumn(slope, curve);
  }

  private sumColumn({ unknown, sources }: SharedColumn): void {
    const column = this.columns[unknown];
    const { values } = column;
    column.from = sources.reduce((least, { curve }) => Math.min(least, curve.from), Infinity);
    column.to = sources.reduce((most, { curve }) => Math.max(most, curve.to), 0);
    values.fill(0, column.from, column.to);
    for (const { curve, slope, parameter } of sources) {
      const factor = this.map.slopes[parameter][unknown];
      for (let i = curve.from; i < curve.to; i++) values[i] += factor * slope[i];
    }
  }
}

/** A column that is one curve's own derivative. */
class CurveColumn implements Column {
  constructor(
    readonly values: Float64Array,
    private readonly curve: Curve,
  ) {}

  get from(): number {
    return this.curve.from;
  }

  get to(): number {
    return this.curve.to;
  }
}

function combine(weights: Float64Array, rows: Float64Array[]): Float64Array {
  const result = new Float64Array(weights.length);
  rows.forEach((row, j) => addScaled(result, weights[j], row));
  return result;
}
