import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Formula } from '../../core/fitting/expression/formula.ts';
import { FUNCTIONS } from '../../core/fitting/expression/functions.ts';
import { FormulaError, InputError } from '../../core/fitting/index.ts';

/** The value at x = 3, then the derivative by p. */
function run(text: string, p = 0) {
  const outputs = [new Float64Array(1), new Float64Array(1)];
  new Formula(text, ['x'], ['p']).tape([Float64Array.of(3)], [0]).run(Float64Array.of(p), outputs);
  return outputs.map(([value]) => value);
}

it.each([
  ['-x^2', -9],
  ['2**3**2', 512],
  ['2^-1*4', 2],
  ['12/x/2', 2],
  ['1-x-2', -4],
  ['2*-x', -6],
  ['1.5E1 + .5 + 1.', 16.5],
  ['4*arctan(1) - π', 0],
  ['2×x − 1', 5],
  ['where(x > 2 & x <= 3, 7, log(-1))', 7],
])('reads %s as %d', (text, value) => expect(run(text)[0]).toBeCloseTo(value, 12));

it.each([
  ['2x', 1, /operator/],
  ['a*(x+1', 6, /closing bracket/],
  ['a)', 1, /never opened/],
  ['a + * x', 4, /missing/],
  ['a*foo(x)', 2, /no function foo.*exp/],
  ['exp*2', 0, /needs brackets/],
  ['1+atan2(x)', 2, /takes 2 arguments/],
  ['', 0, /missing/],
  ['1,5*x', 1, /operator/],
  ['process.exit(1)', 0, /no function/],
  ['constructor(x)', 0, /no function/],
])('shows the mistake in "%s"', (text, position, message) => {
  expect(() => new Formula(text, ['x'])).toThrow(FormulaError);
  expect(() => new Formula(text, ['x'])).toThrow(
    expect.objectContaining({ position, message: expect.stringMatching(message) }),
  );
});

it.each([...FUNCTIONS])('differentiates %s by each argument', (name, { slopes }) => {
  const at = name.endsWith('cosh') ? 1.4 : 0.4;
  slopes.forEach((_, k) => {
    const text = `${name}(${slopes.map((_, i) => (i === k ? 'p' : 'x/4')).join(',')})`;
    expect(run(text, at)[1]).toBeCloseTo(
      (run(text, at + 1e-6)[0] - run(text, at - 1e-6)[0]) / 2e-6,
      7,
    );
  });
});

it('computes and differentiates random formulas', () => {
  type Term = { text: string; at: (p: number) => number };
  const { term } = fc.letrec<{ term: Term }>((tie) => ({
    term: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom<Term>(
        { text: 'p', at: (p) => p },
        { text: 'x', at: () => 3 },
        { text: '0', at: () => 0 },
        { text: '1', at: () => 1 },
      ),
      fc
        .tuple(tie('term'), tie('term'))
        .chain(([a, b]) =>
          fc.constantFrom<Term>(
            { text: `(${a.text} - ${b.text})`, at: (p) => a.at(p) - b.at(p) },
            { text: `-${a.text} * sin(${b.text})`, at: (p) => -a.at(p) * Math.sin(b.at(p)) },
            { text: `${a.text} / (2 + (${b.text})^2)`, at: (p) => a.at(p) / (2 + b.at(p) ** 2) },
          ),
        ),
    ),
  }));
  fc.assert(
    fc.property(term, ({ text, at }) => {
      const [value, slope] = run(text, 0.7);
      expect(value).toBeCloseTo(at(0.7), 10);
      expect(slope).toBeCloseTo((at(0.7 + 1e-6) - at(0.7 - 1e-6)) / 2e-6, 6);
    }),
    { seed: 1, numRuns: 300 },
  );
});

it('answers any text with a formula or an InputError', () => {
  const read = (text: string) => {
    try {
      expect(new Formula(text, ['x']).tape([Float64Array.of(1)])).toBeDefined();
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  };
  const word = fc.constantFrom(...'()+-*/^,.<&x1e é', 'exp', 'where', '__proto__', '1e999');
  fc.assert(
    fc.property(fc.array(word), (words) => read(words.join(''))),
    { seed: 1, numRuns: 1000 },
  );
  for (const piece of ['(', '-', 'a+', 'a*', 'a^']) read(`${piece.repeat(4900)}x`);
});
