import { range } from '../../numerics/vectors.ts';
import type { Variable } from '../../numerics/wasm.ts';
import type { CompiledModel } from '../solver/compiled-model.ts';
import { valuesOf } from '../solver/parameter-map.ts';
import { defaultTolerance } from './goodness.ts';
import { mapKernel } from './map.kernel.ts';
import type { PixelFitter } from './pixel-fitter.ts';
import type { SignalMap } from './types.ts';

/** The most that the kernel takes. */
const KERNEL_ITERATIONS = 12;

type Term = CompiledModel['terms'][number];

/** What the kernel needs to know of a model; see assembly/layout.ts. */
type Tables = Record<
  'rootWeights' | 'gains' | 'base' | 'columns' | 'peaks' | 'unknownTable' | 'origin' | 'slopes',
  ArrayLike<number>
>;

/** The Gaussians that move or widen freely, if nothing is twinned to or from them. */
function freePeaks({ model, fitter }: PixelFitter): Term[] {
  const { terms, map } = fitter.problem.model;
  const tied = new Set(map.twins.flatMap(({ target, sources }) => [target, ...sources]));
  return terms.filter(({ name, offset }) => {
    const type = model.components.find((component) => component.name === name)?.type;
    const own = [offset, offset + 1, offset + 2];
    return (
      (type === 'Gaussian' || type === 'GaussianHF') &&
      own.slice(1).some((p) => map.free.includes(p)) &&
      !own.some((p) => tied.has(p))
    );
  });
}

/**
 * Least squares in WebAssembly, for the commonest maps: linear models, which are factored once for
 * all pixels, and Gaussians on a linear background. All pixels must share weights and fixed values.
 */
export class DirectSolver {
  private readonly code = mapKernel();
  private readonly contiguous: boolean;
  private data: Float64Array | Uint16Array = new Float64Array();

  private constructor(
    private readonly owner: PixelFitter,
    private readonly map: SignalMap,
    private readonly tables: Tables,
  ) {
    const { indices } = owner.fitter.problem.model.points;
    this.contiguous = indices.every((index, i) => index === indices[0] + i);
  }

  /** Nothing when the model or the options are of another kind. */
  static for(owner: PixelFitter, map: SignalMap): DirectSolver | undefined {
    const { problem, options } = owner.fitter;
    const { model, size } = problem;
    const peaks = freePeaks(owner);
    const unknownOf = (p: number): number => model.map.free.indexOf(p);
    const nonlinear = peaks.flatMap(({ offset }) => range(3).map((i) => unknownOf(offset + i)));
    const linear = range(size).filter((j) => !nonlinear.includes(j));
    const suits =
      options.lossName === 'ls' &&
      options.noise !== 'counts' &&
      (peaks.length > 0
        ? options.optimizerName === 'lm' && model.points.grid.step !== undefined
        : ['lm', 'lstsq', 'ols'].includes(options.optimizerName)) &&
      map.variance !== 'poisson' &&
      (typeof map.variance !== 'object' || map.variance.length === map.x.length) &&
      (options.run.maxIterations ?? Infinity) >= KERNEL_ITERATIONS &&
      size > 0 &&
      problem.prediction.length > size &&
      model.isLinear(linear);
    if (!suits || owner.loadBlank() > 0) return undefined;

    const start = model
      .load(valuesOf(owner.model))
      .map((value, j) => (linear.includes(j) ? 0 : value));
    const base = model.evaluate(start, true).slice();
    for (const { curve } of peaks)
      for (let i = curve.from; i < curve.to; i++) base[i] -= curve.values[i];
    const rootWeights = problem.observed.weights.map(Math.sqrt);
    const gains = rootWeights.map((root, i) => root * (model.points.widths?.[i] ?? 1));
    const stride = base.length + (base.length % 2);
    const columns = new Float64Array(size * stride);
    for (const j of linear) {
      const { values, from, to } = model.columns[j];
      for (let i = from; i < to; i++) columns[j * stride + i] = values[i] * gains[i];
    }
    const values = model.parameterValues();
    return new DirectSolver(owner, map, {
      rootWeights,
      gains,
      columns,
      base: base.map((value, i) => value * gains[i]),
      peaks: peaks.flatMap(({ parameters, offset, shape }) => [
        ...parameters,
        ...range(3).map((i) => unknownOf(offset + i)),
        Number(shape.parameters[0].name === 'A'),
      ]),
      unknownTable: model.columns.flatMap(({ from, to }, j) => [
        problem.lower[j],
        problem.upper[j],
        from & ~1,
        (to + 1) & ~1,
        Number(linear.includes(j)),
      ]),
      origin: values.map((value, p) =>
        nonlinear.includes(unknownOf(p)) && unknownOf(p) >= 0 ? 0 : value,
      ),
      slopes: range(values.length).flatMap((p) => [...model.parameterSlopes(p)]),
    });
  }

  get dof(): number {
    const { problem } = this.owner.fitter;
    return problem.prediction.length - problem.size;
  }

  get iterates(): boolean {
    return this.tables.peaks.length > 0;
  }

  /** Loads the model for a task of so many pixels. False if it has no single solution. */
  begin(pixels: number): boolean {
    const { code, tables } = this;
    const { problem, options } = this.owner.fitter;
    const { x, step = 0 } = problem.model.points.grid;
    code.prepareMap(x.length, problem.size, tables.peaks.length / 7, tables.origin.length, pixels);
    for (const name of Object.keys(tables) as (keyof Tables)[])
      this.view(code[name]).set(tables[name]);
    this.data =
      this.map.data instanceof Uint16Array
        ? new Uint16Array(code.memory.buffer, code.counts.value, x.length)
        : this.view(code.data, x.length);
    return Boolean(
      code.beginMap(x[0], step, this.dof, options.run.tolerance, this.map.variance !== undefined),
    );
  }

  /** Otherwise a pixel starts where the last one that was solved ended. */
  startFrom(values: Float64Array): void {
    this.view(this.code.unknowns).set(this.owner.fitter.problem.model.load(values));
  }

  /** False for a pixel that needs the general solver. */
  fit(pixel: number, slot: number): boolean {
    const { data, x, variance } = this.map;
    const { indices } = this.owner.fitter.problem.model.points;
    const first = pixel * x.length;
    if (this.contiguous)
      this.data.set(data.subarray(first + indices[0], first + indices[0] + indices.length));
    else for (let i = 0; i < indices.length; i++) this.data[i] = data[first + indices[i]];
    if (data instanceof Uint16Array) this.code.widenCounts();
    return Boolean(
      this.code.fitPixel(slot, 1 + defaultTolerance(this.dof, variance !== undefined)),
    );
  }

  /** Views of the results in slots `from` to `to`; `statistics` has χ² and the misfit of each. */
  results(from: number, to: number): Record<'values' | 'stds' | 'statistics', Float64Array> {
    const { code } = this;
    const each = this.tables.origin.length;
    return {
      values: this.view(code.values).subarray(from * each, to * each),
      stds: this.view(code.stds).subarray(from * each, to * each),
      statistics: this.view(code.statistics).subarray(2 * from, 2 * to),
    };
  }

  private view({ value }: Variable, length?: number): Float64Array {
    return new Float64Array(this.code.memory.buffer, value, length);
  }
}
