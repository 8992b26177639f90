import { mathFunction } from './functions.ts';
import { parseFormula, type Syntax } from './parse.ts';

export interface Node {
  /** A function, or `const`, or `input`. */
  operator: string;
  operands: number[];
  /** Of a constant; the index of an input. */
  value: number;
}

const parsedSlopes = new Map<string, Syntax>();

function parsedSlope(formula: string): Syntax {
  if (!parsedSlopes.has(formula)) parsedSlopes.set(formula, parseFormula(formula));
  return parsedSlopes.get(formula) as Syntax;
}

/** Formulas as shared nodes, each after its operands, so that nothing is computed twice. */
export class Graph {
  readonly nodes: Node[] = [];
  private readonly known = new Map<string, number>();

  constant(value: number): number {
    return this.intern({ operator: 'const', operands: [], value });
  }

  input(index: number): number {
    return this.intern({ operator: 'input', operands: [], value: index });
  }

  add(syntax: Syntax, resolve: (name: string) => number): number {
    if ('value' in syntax) return this.constant(syntax.value);
    if ('name' in syntax) return resolve(syntax.name);
    // A long sum leans left; walking down that side in a loop keeps the recursion shallow.
    const chain = [];
    let first: Syntax = syntax;
    for (; 'operands' in first; first = first.operands[0]) chain.push(first);
    return chain.reduceRight(
      (left, { operator, operands }) =>
        this.apply(operator, left, ...operands.slice(1).map((other) => this.add(other, resolve))),
      this.add(first, resolve),
    );
  }

  /** Forward differentiation, by the input node `by`. */
  derivative(root: number, by: number): number {
    const zero = this.constant(0);
    const slopes: number[] = [];
    for (const id of this.reachable([root])) {
      const { operator, operands } = this.nodes[id];
      const inner = operands.map((operand) => slopes[operand]);
      if (operands.length === 0) slopes[id] = id === by ? this.constant(1) : zero;
      // The branch not taken may be NaN, so it must be selected away rather than multiplied by 0.
      else if (operator === 'where')
        slopes[id] = this.apply('where', operands[0], inner[1], inner[2]);
      else {
        slopes[id] = mathFunction(operator).slopes.reduce((total, formula, i) => {
          if (formula === undefined || inner[i] === zero) return total;
          const outer = this.add(
            parsedSlope(formula),
            (name) => [...operands, id][name === 'f' ? operands.length : 'abc'.indexOf(name)],
          );
          return this.apply('+', total, this.apply('*', outer, inner[i]));
        }, zero);
      }
    }
    return slopes[root];
  }

  /** The nodes that the roots need, in order of evaluation. */
  reachable(roots: number[]): number[] {
    const needed = new Set(roots);
    for (const id of needed) for (const operand of this.nodes[id].operands) needed.add(operand);
    return [...needed].sort((a, b) => a - b);
  }

  private apply(operator: string, ...operands: number[]): number {
    const [a, b, c] = operands.map((id) =>
      this.nodes[id].operator === 'const' ? this.nodes[id].value : NaN,
    );
    if (operands.every((id) => this.nodes[id].operator === 'const'))
      return this.constant(mathFunction(operator).apply(a, b, c));
    if (operator === 'where' && operands[1] === operands[2]) return operands[1];
    if (operator === '*' && (a === 0 || b === 0)) return this.constant(0);
    if ((operator === '*' && a === 1) || (operator === '+' && a === 0)) return operands[1];
    if (['*', '/', '**'].includes(operator) ? b === 1 : ['+', '-'].includes(operator) && b === 0)
      return operands[0];
    if (operator === '**' && b === 2) return this.apply('*', operands[0], operands[0]);
    return this.intern({ operator, operands, value: 0 });
  }

  private intern(node: Node): number {
    const key = `${node.operator} ${node.value} ${node.operands.join()}`;
    if (!this.known.has(key)) this.known.set(key, this.nodes.push(node) - 1);
    return this.known.get(key) as number;
  }
}
