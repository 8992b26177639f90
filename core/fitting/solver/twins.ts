import { InputError } from '../../data/errors.ts';
import { range } from '../../numerics/vectors.ts';
import { concerning } from '../components/registry.ts';
import { Formula } from '../expression/formula.ts';
import { FormulaError } from '../expression/parse.ts';

/** A parameter that follows others. Parameters are numbered through the whole model. */
export class Twin {
  /** The value, then the derivative by each source, from the last `update`. */
  readonly outputs: Float64Array[];
  private readonly run: (inputs: Float64Array) => void;
  private readonly inputs: Float64Array;

  constructor(
    readonly target: number,
    readonly sources: number[],
    readonly formula: Formula,
  ) {
    const tape = formula.tape([], range(sources.length));
    this.outputs = range(sources.length + 1).map(() => new Float64Array(1));
    this.inputs = new Float64Array(sources.length);
    this.run = (inputs) => tape.run(inputs, this.outputs);
  }

  update(values: Float64Array): void {
    for (let i = 0; i < this.sources.length; i++) this.inputs[i] = values[this.sources[i]];
    this.run(this.inputs);
    values[this.target] = this.outputs[0][0];
  }
}

/** The twins, each after those it follows. A name without a dot is in the twin's own component. */
export function orderTwins(names: string[], formulas: (string | undefined)[]): Twin[] {
  const ordered = new Map<number, Twin>();
  const visit = (target: number, path: number[]): void => {
    const text = formulas[target];
    if (text === undefined || ordered.has(target)) return;
    if (path.includes(target)) {
      const cycle = [...path.slice(path.indexOf(target)), target].map((index) => names[index]);
      throw new InputError(`the twins form a cycle: ${cycle.join(' → ')}`);
    }
    const twin = concerning(`the twin of ${names[target]}`, () => parseTwin(names, target, text));
    for (const source of twin.sources) visit(source, [...path, target]);
    ordered.set(target, twin);
  };
  names.forEach((_, target) => visit(target, []));
  return [...ordered.values()];
}

function parseTwin(names: string[], target: number, text: string): Twin {
  const formula = new Formula(text, []);
  const owner = names[target].slice(0, names[target].lastIndexOf('.'));
  const sources = formula.parameters.map((name) => {
    const index = names.indexOf(name.includes('.') ? name : `${owner}.${name}`);
    if (index >= 0) return index;
    throw new FormulaError(
      `there is no parameter ${name} (there are ${names.join(', ')})`,
      text,
      formula.positions.get(name) ?? 0,
    );
  });
  return new Twin(target, sources, formula);
}
