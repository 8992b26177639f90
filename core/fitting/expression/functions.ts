import erf from '@stdlib/math-base-special-erf';
import erfc from '@stdlib/math-base-special-erfc';

export interface MathFunction {
  apply: (a: number, b: number, c: number) => number;
  /** The derivative by each argument, as a formula in a, b, c and the result f. None for a jump. */
  slopes: (string | undefined)[];
}

function smooth(apply: MathFunction['apply'], ...slopes: string[]): MathFunction {
  return { apply, slopes };
}

function stepped(apply: MathFunction['apply'], arity: number): MathFunction {
  return { apply, slopes: new Array<undefined>(arity).fill(undefined) };
}

const OPERATORS: Record<string, MathFunction> = {
  '+': smooth((a, b) => a + b, '1', '1'),
  '-': smooth((a, b) => a - b, '1', '-1'),
  '*': smooth((a, b) => a * b, 'b', 'a'),
  '/': smooth((a, b) => a / b, '1 / b', '-f / b'),
  '**': smooth(Math.pow, 'b * a ** (b - 1)', 'where(f == 0, 0, f * log(a))'),
  '<': stepped((a, b) => Number(a < b), 2),
  '<=': stepped((a, b) => Number(a <= b), 2),
  '>': stepped((a, b) => Number(a > b), 2),
  '>=': stepped((a, b) => Number(a >= b), 2),
  '==': stepped((a, b) => Number(a === b), 2),
  '!=': stepped((a, b) => Number(a !== b), 2),
  '&': stepped((a, b) => Number(a !== 0 && b !== 0), 2),
  '|': stepped((a, b) => Number(a !== 0 || b !== 0), 2),
};

const BASIC: Record<string, MathFunction> = {
  exp: smooth(Math.exp, 'f'),
  expm1: smooth(Math.expm1, 'f + 1'),
  log: smooth(Math.log, '1 / a'),
  log1p: smooth(Math.log1p, '1 / (1 + a)'),
  log2: smooth(Math.log2, '1 / (a * log(2))'),
  log10: smooth(Math.log10, '1 / (a * log(10))'),
  sqrt: smooth(Math.sqrt, '0.5 / f'),
  abs: smooth(Math.abs, 'sign(a)'),
  sin: smooth(Math.sin, 'cos(a)'),
  cos: smooth(Math.cos, '-sin(a)'),
  tan: smooth(Math.tan, '1 + f * f'),
  asin: smooth(Math.asin, '1 / sqrt(1 - a * a)'),
  acos: smooth(Math.acos, '-1 / sqrt(1 - a * a)'),
  atan: smooth(Math.atan, '1 / (1 + a * a)'),
  atan2: smooth(Math.atan2, 'b / (a * a + b * b)', '-a / (a * a + b * b)'),
  sinh: smooth(Math.sinh, 'cosh(a)'),
  cosh: smooth(Math.cosh, 'sinh(a)'),
  tanh: smooth(Math.tanh, '1 - f * f'),
  asinh: smooth(Math.asinh, '1 / sqrt(a * a + 1)'),
  acosh: smooth(Math.acosh, '1 / sqrt(a * a - 1)'),
  atanh: smooth(Math.atanh, '1 / (1 - a * a)'),
  erf: smooth((a) => erf(a), '2 / sqrt(pi) * exp(-a * a)'),
  erfc: smooth((a) => erfc(a), '-2 / sqrt(pi) * exp(-a * a)'),
  hypot: smooth((a, b) => Math.hypot(a, b), 'a / f', 'b / f'),
  min: smooth((a, b) => Math.min(a, b), 'a <= b', 'a > b'),
  max: smooth((a, b) => Math.max(a, b), 'a >= b', 'a < b'),
  sign: stepped(Math.sign, 1),
  floor: stepped(Math.floor, 1),
  ceil: stepped(Math.ceil, 1),
  where: stepped((a, b, c) => (a !== 0 ? b : c), 3),
};

const INVERSES = ['sin', 'cos', 'tan', 'tan2', 'sinh', 'cosh', 'tanh'];

export const FUNCTIONS: ReadonlyMap<string, MathFunction> = new Map([
  ...Object.entries(BASIC),
  ...INVERSES.map((name): [string, MathFunction] => [`arc${name}`, BASIC[`a${name}`]]),
  ['ln', BASIC.log],
  ['pow', OPERATORS['**']],
  ['minimum', BASIC.min],
  ['maximum', BASIC.max],
]);

export function mathFunction(name: string): MathFunction {
  return FUNCTIONS.get(name) ?? OPERATORS[name];
}
