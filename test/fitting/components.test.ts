import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { COMPONENT_TYPES } from '../../core/fitting/components/registry.ts';
import { Model, parseModel } from '../../core/fitting/index.ts';
import { CompiledModel } from '../../core/fitting/solver/compiled-model.ts';
import { valuesOf } from '../../core/fitting/solver/parameter-map.ts';
import { selectPoints } from '../../core/fitting/solver/points.ts';
import { loadSession, saveSession } from '../../core/jobs/sessions/session-files.ts';
import { Random } from '../../core/numerics/random.ts';
import { useScratch } from '../support/scratch.ts';
import { expectValues, KNOWN, line, simulate, SPECTRUM } from './known-models.ts';

const scratch = useScratch();

it('has a case for every type', () =>
  expect(new Set(KNOWN.map(({ type }) => type))).toEqual(new Set(COMPONENT_TYPES.keys())));

describe.each(KNOWN)('$type %#', ({ axes = SPECTRUM, held = [], ...known }) => {
  const signal = simulate(axes, known);
  const fixed = held.map((name) => [name, { value: known.parameters[name], free: false }]);
  const open = { ...known, parameters: Object.fromEntries(fixed) };

  it('has the derivatives of finite differences', () => {
    const { state } = new Model(signal).add(known).set({}, { free: true });
    const compiled = new CompiledModel(state, selectPoints(axes, state), false);
    const truth = compiled.load(valuesOf(state)).slice();
    const check = (seed: number) => {
      const random = new Random(seed);
      const at = truth.map((value) => value * random.uniform(0.9, 1.1));
      const size = Math.max(...compiled.evaluate(at, true).map(Math.abs));
      const columns = compiled.columns.map(({ values }) => values.slice());
      columns.forEach((column, j) => {
        const step = 1e-7 * (Math.abs(at[j]) || 1);
        const [below, above] = [-step, step].map((move) =>
          compiled
            .evaluate(
              at.map((value, k) => (k === j ? value + move : value)),
              false,
            )
            .slice(),
        );
        const misses = column.map((slope, i) =>
          Math.abs(slope - (above[i] - below[i]) / (2 * step)),
        );
        expect(Math.max(...misses), compiled.map.names[j]).toBeLessThanOrEqual(
          1e-6 * Math.max(...column.map(Math.abs)) + (1e-14 * size) / step,
        );
      });
    };
    fc.assert(fc.property(fc.nat(), check), { seed: 1, numRuns: 5 });
  });

  it('is recovered from estimated start values', () => {
    const model = new Model(signal).add(open);
    expect(model.fit().stop).toBe('converged');
    expectValues(model, known);
  });

  it('is recovered within its errors from noisy data', () => {
    const noise = 0.003 * Math.max(...signal.data.map(Math.abs));
    for (let seed = 0; seed < 4; seed++) {
      const random = new Random(seed);
      const data = signal.data.map((value) => value + noise * random.normal());
      const report = new Model({ ...signal, data, variance: noise ** 2 }).add(open).fit();
      expect([report.stop, report.warnings]).toEqual(['converged', []]);
      for (const [name, truth] of Object.entries(known.parameters)) {
        const { value, std, free } = report.parameters[`${known.type}.${name}`];
        if (free) expect(Math.abs(value - truth) / std, name).toBeLessThan(4.5);
      }
    }
  });

  it('comes back from a model file and from a session', async () => {
    const model = new Model(signal).add(open);
    const report = model.fit();
    expect(new Model(signal, parseModel(JSON.stringify(model))).state).toEqual(model.state);
    const fitting = {
      model: model.state,
      options: {},
      report,
      stored: [{ name: 'µ', model: model.state }],
    };
    const sizes = axes.y ? [24, 32] : [201];
    await saveSession(scratch('a.ledge'), {
      source: { name: 'a', format: 'NumPy', channel: 0, frame: 0 },
      dataset: {
        name: 'a',
        data: signal.data,
        axes: sizes.map((size) => ({ size, offset: 0, scale: 1, unit: '' })),
        signal: axes.y ? 'image' : 'spectrum',
        unit: '',
        metadata: {},
      },
      fitting,
      view: {},
    });
    expect((await loadSession(scratch('a.ledge'))).fitting).toEqual(fitting);
  });
});

it('finds a peak whatever the units of x and y', () =>
  fc.assert(
    fc.property(
      fc.constantFrom(
        ['Gaussian', 'A', 'sigma'],
        ['Lorentzian', 'A', 'gamma'],
        ['GaussianHF', 'height', 'fwhm'],
      ),
      fc.integer({ min: -10, max: 5 }),
      fc.integer({ min: -12, max: 12 }),
      fc.integer({ min: 104, max: 116 }),
      ([type, size, width], xPower, yPower, centre) => {
        const unit = 10 ** xPower;
        const known = {
          type,
          parameters: { [size]: 10 ** yPower, centre: centre * unit, [width]: unit },
        };
        const model = new Model(simulate({ x: line(100 * unit, 120 * unit, 201) }, known)).add({
          type,
        });
        model.fit();
        expectValues(model, known);
      },
    ),
    { seed: 1, numRuns: 60 },
  ));

it("finds a sharp step's position to within a channel", () => {
  const signal = simulate(SPECTRUM, { type: 'HeavisideStep', parameters: { A: 2, n: 9.05 } });
  const { parameters } = new Model(signal).add({ type: 'HeavisideStep' }).fit();
  expect(Math.abs(parameters['HeavisideStep.n'].value - 9.05)).toBeLessThan(0.05);
  expect(parameters['HeavisideStep.A'].value).toBeCloseTo(2, 9);
});
