import { mathFunction, type MathFunction } from './functions.ts';
import type { Graph } from './graph.ts';

/** Points per block, so that every intermediate result stays in the cache. */
const POINTS_PER_BLOCK = 256;
/** The derivatives of a very long formula get shorter blocks, to stay within this many values. */
const MAX_STORED_VALUES = 2 ** 24;

interface Instruction {
  operator: string;
  apply: MathFunction['apply'];
  target: Float64Array;
  a: Float64Array;
  b: Float64Array;
  c: Float64Array;
}

/** Evaluates nodes of a graph at many points. The first inputs vary from point to point. */
export class Tape {
  private readonly registers = new Map<number, Float64Array>();
  private readonly inputs: [number, Float64Array][] = [];
  private readonly once: Instruction[] = [];
  private readonly perPoint: Instruction[] = [];
  private readonly block: number;

  constructor(
    graph: Graph,
    private readonly roots: number[],
    private readonly coordinates: readonly Float64Array[],
  ) {
    const ids = graph.reachable(roots);
    this.block = Math.min(POINTS_PER_BLOCK, Math.ceil(MAX_STORED_VALUES / ids.length));
    const size = Math.min(this.block, coordinates[0]?.length ?? 1);
    const varying = new Set<number>();
    for (const id of ids) {
      const { operator, operands, value } = graph.nodes[id];
      const target = new Float64Array(size).fill(value);
      this.registers.set(id, target);
      if (operator === 'input') this.inputs.push([value, target]);
      if (
        operator === 'input'
          ? value < coordinates.length
          : operands.some((operand) => varying.has(operand))
      )
        varying.add(id);
      if (operands.length === 0) continue;
      const [a, b = a, c = a] = operands.map((operand) => this.register(operand));
      (varying.has(id) ? this.perPoint : this.once).push({
        operator,
        apply: mathFunction(operator).apply,
        target,
        a,
        b,
        c,
      });
    }
  }

  /** Writes each root to its output, if it has one. */
  run(values: ArrayLike<number>, outputs: readonly (Float64Array | undefined)[]): void {
    const { coordinates, block } = this;
    for (const [index, register] of this.inputs) {
      if (index >= coordinates.length) register.fill(values[index - coordinates.length]);
    }
    for (const { apply, target, a, b, c } of this.once) target.fill(apply(a[0], b[0], c[0]));

    const points = coordinates[0]?.length ?? 1;
    for (let from = 0; from < points; from += block) {
      const count = Math.min(block, points - from);
      for (const [index, register] of this.inputs) {
        if (index < coordinates.length)
          register.set(coordinates[index].subarray(from, from + count));
      }
      for (const instruction of this.perPoint) execute(instruction, count);
      this.roots.forEach((root, i) =>
        outputs[i]?.set(this.register(root).subarray(0, count), from),
      );
    }
  }

  private register(id: number): Float64Array {
    return this.registers.get(id) as Float64Array;
  }
}

/** The commonest operations get loops of their own, which are many times faster than a call. */
function execute({ operator, apply, target, a, b, c }: Instruction, count: number): void {
  if (operator === '*') for (let i = 0; i < count; i++) target[i] = a[i] * b[i];
  else if (operator === '+') for (let i = 0; i < count; i++) target[i] = a[i] + b[i];
  else if (operator === '-') for (let i = 0; i < count; i++) target[i] = a[i] - b[i];
  else if (operator === '/') for (let i = 0; i < count; i++) target[i] = a[i] / b[i];
  else if (operator === 'exp') for (let i = 0; i < count; i++) target[i] = Math.exp(a[i]);
  else for (let i = 0; i < count; i++) target[i] = apply(a[i], b[i], c[i]);
}
