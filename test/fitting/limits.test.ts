import { expect, it } from 'vitest';
import { Formula } from '../../core/fitting/expression/formula.ts';
import { fitModel, Model } from '../../core/fitting/index.ts';

const x = Float64Array.from({ length: 300 }, (_, i) => i);
const signal = { x, data: x.map((at) => 2 * at) };

/** The value and the derivative by `a`, at x = 3. */
function evaluate(text: string, a: number) {
  const outputs = [new Float64Array(1), new Float64Array(1)];
  new Formula(text, ['x']).tape([Float64Array.of(3)], [0]).run([a], outputs);
  return outputs.map(([value]) => value);
}

it('differentiates a formula of 10,000 characters, and refuses a longer one', () => {
  const text = Array(2500).fill('a*x').join('+').padEnd(10_000);
  expect(evaluate(text, 2)).toEqual([15_000, 7500]);
  expect(() => evaluate(`${text} `, 2)).toThrow(/10001 characters; the limit is 10000/);
});

it('differentiates 100 levels, and refuses 101', () => {
  const nested = (levels: number) => `${'sin('.repeat(levels)}a${')'.repeat(levels)}`;
  let [value, slope] = [1, 1];
  for (let n = 0; n < 100; n++) [value, slope] = [Math.sin(value), slope * Math.cos(value)];
  expect(evaluate(nested(100), 1)).toEqual([expect.closeTo(value, 12), expect.closeTo(slope, 12)]);
  expect(() => evaluate(nested(101), 1)).toThrow(/more than 100 levels/);
});

it('takes 1,000 free parameters, not counting fixed, twinned or inactive ones', () => {
  const offset = (parameter: object) => ({ type: 'Offset', parameters: { offset: parameter } });
  const components = [
    ...Array.from({ length: 1000 }, () => offset({ value: 1 })),
    offset({ value: 1, free: false }),
    offset({ twin: 'Offset.offset' }),
    { ...offset({ value: 1 }), active: false },
  ];
  expect(() => new Model(signal, { components })).not.toThrow();
  components.push(offset({ value: 1 }));
  expect(() => new Model(signal, { components })).toThrow(
    /1001 free parameters; the limit is 1000/,
  );
});

it('refuses too many parameters before it estimates them', () => {
  const components = Array.from({ length: 2000 }, () => ({ type: 'Gaussian' }));
  expect(() => fitModel({ components }, signal)).toThrow(/6000 free parameters/);
});
