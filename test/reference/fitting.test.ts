import { describe, expect, it } from 'vitest';
import { fitModel, Model, signalOf, type FitReport } from '../../core/fitting/index.ts';
import { openFile } from '../../core/formats/index.ts';
import { json, useCli } from '../support/cli.ts';
import { sharedJson, sharedPath } from './shared-data.ts';

type Values = Record<string, number>;
type Answers = Record<string, { value: number; std?: number }>;

const ledge = useCli(sharedPath('fitting/single'));
const error = (found: number, wanted: number) =>
  found === wanted ? 0 : Math.abs(found / wanted - 1);

const components: { type: string; parameters: Values; x: number[]; y: number[] }[] =
  sharedJson('fitting/components.json');

it.each(components)('$type has the values of HyperSpy', ({ type, parameters, x, y }) => {
  const { total } = new Model({ x, data: y }).add({ type, parameters }).evaluate();
  y.forEach((value, i) => expect(error(total[i], value), `x = ${x[i]}`).toBeLessThanOrEqual(1e-6));
});

const single: { name: string; args: string[]; hyperspy: Answers }[] = sharedJson(
  'fitting/single/cases.json',
);

it.each(single)('$name agrees with HyperSpy', async ({ args, hyperspy }) => {
  const { parameters }: FitReport = json(await ledge('fit', ...args, '--json'));
  for (const [name, { value, std }] of Object.entries(hyperspy)) {
    expect(error(parameters[name].value, value), name).toBeLessThanOrEqual(1e-3);
    if (std) expect(error(parameters[name].std, std), `std of ${name}`).toBeLessThanOrEqual(0.03);
  }
});

const nist: { name: string; expression: string; starts: Values[]; certified: Answers }[] =
  sharedJson('fitting/nist/cases.json');

describe.each(nist)('NIST $name', ({ name, expression, starts, certified }) => {
  it.each(starts)('has four certified digits from start %$', async (parameters) => {
    const file = await openFile(sharedPath('fitting/nist', `${name}.csv`));
    const { report } = fitModel(
      { components: [{ type: 'Expression', name: 'e', options: { expression }, parameters }] },
      signalOf(file.channels[file.defaultChannel]),
    );
    for (const [key, { value, std }] of Object.entries(certified)) {
      const found = report.parameters[`e.${key}`];
      expect(error(found.value, value), key).toBeLessThanOrEqual(1e-4);
      // The residuals of Lanczos1 are rounding.
      if (name !== 'Lanczos1') expect(error(found.std, std!), key).toBeLessThanOrEqual(0.01);
    }
  });
});
