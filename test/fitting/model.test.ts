import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Model, parseModel } from '../../core/fitting/index.ts';
import { expectValues, FLOOR, IMAGE, PEAK, simulate, SPECTRUM } from './known-models.ts';

const SECOND = { type: 'Gaussian', name: 'b', parameters: { A: 25, centre: 16, sigma: 0.6 } };
const signal = simulate(SPECTRUM, PEAK, SECOND, FLOOR);
const exact = () => new Model(signal, { components: [PEAK, SECOND, FLOOR] });
const reloaded = (model: Model) => new Model(signal, parseModel(JSON.stringify(model)));

it('estimates two peaks on a background from nothing', () => {
  const model = new Model(signal, {
    components: [PEAK, SECOND, FLOOR].map(({ type }) => ({ type })),
  });
  expect(model.fit().chisq).toBeLessThan(1e-10);
});

describe('twins', () => {
  it('follow through the fit, and get an error from what they follow', () => {
    const model = new Model({ ...signal, variance: 1 }, exact().state)
      .set('a.A', { value: 9 })
      .set('b.A', { twin: 'a.A / 2' });
    const { parameters, dof } = model.fit();
    expectValues(model, SECOND);
    expect([dof, parameters['b.A'].free]).toEqual([195, false]);
    expect(parameters['b.A'].std).toBeCloseTo(parameters['a.A'].std / 2, 10);
  });

  it('drop the old formula when linked anew', () => {
    const model = exact().set('b.A', { twin: '2 * a.A' }).set('b.A', { twin: 'floor.offset' });
    expect(model.component('b').parameters.A.value).toBe(3);
    expect(model.set('b.A', { twin: null }).fit().parameters['b.A'].value).toBeCloseTo(25, 5);
  });

  it.each(['lm', 'lstsq', 'nnls'])('take part in a linear fit by %s', (optimizer) => {
    const model = exact()
      .set({ kind: 'nonlinear' }, { free: false })
      .set({ kind: 'linear' }, { value: 1 });
    model.set('b.A', { twin: 'a.A - 25' }).fit({ optimizer });
    expectValues(model, PEAK);
    expectValues(model, SECOND);
  });

  it('survive a renaming, and stand alone once their source is removed', () => {
    const model = exact().set('b.centre', { twin: 'a.centre + 7' }).change('a', { name: 'Kα' });
    expect(model.component('b').parameters.centre.twin).toBe('Kα.centre + 7');
    const { centre } = reloaded(model.remove('Kα')).component('b').parameters;
    expect(centre).toEqual({ value: 16, free: true, min: null, max: null });
  });
});

it('reloads after an option has changed', () => {
  const model = exact()
    .add({ type: 'Polynomial', name: 'p', options: { order: 3 } })
    .set('floor.offset', { twin: 'p.a3' });
  for (const order of [1, 5]) {
    model.change('p', { options: { order } });
    expect(Object.keys(model.component(-1).parameters)).toHaveLength(order + 1);
    expect(reloaded(model).state).toEqual(model.state);
  }
});

it('evaluates subsets, and leaves out what is switched off', () => {
  const model = exact().change('b', { active: false });
  expect(model.evaluate().total).toEqual(simulate(SPECTRUM, PEAK, FLOOR).data);
  expect(model.evaluate(['b']).total).toEqual(simulate(SPECTRUM, SECOND).data);
  expect(model.fit().parameters).not.toHaveProperty(['b.A']);
});

describe('ranges', () => {
  const fitted = (model: Model) => model.evaluate().fitted.reduce((a, b) => a + b);

  it('are set, added, removed and reset', () => {
    const model = exact().setRanges([[3, 2]]);
    expect(fitted(model)).toBe(11);
    expect(fitted(model.addRange([2.5, 4]))).toBe(21);
    expect(fitted(model.removeRange([2.5, 2.9]))).toBe(16);
    expect(fitted(model.setRanges())).toBe(201);
  });

  it('give back any mask of a spectrum or an image', () =>
    fc.assert(
      fc.property(
        fc.constantFrom(SPECTRUM, IMAGE),
        fc.array(fc.boolean(), { minLength: 1 }),
        (axes, pattern) => {
          const mask = Uint8Array.from(axes.x, (_, i) => Number(pattern[i % pattern.length]));
          expect(
            new Model(simulate(axes, FLOOR)).setRangesFromMask(mask).evaluate().fitted,
          ).toEqual(mask);
        },
      ),
      { seed: 1, numRuns: 20 },
    ));

  it('keep a spoilt stretch out of the fit', () => {
    const data = signal.data.map((value, i) => (i < 20 ? 1e6 : value));
    const model = new Model({ ...signal, data }, exact().state).removeRange([0, 2.9]);
    expect(model.set('a.A', { value: 5 }).fit().dof).toBe(174);
    expectValues(model, PEAK);
  });
});

it('fits one component in a range, and leaves the rest alone', () => {
  const model = exact()
    .set({ components: ['b'] }, { value: 1 })
    .set('a.A', { value: 50.001 })
    .setRanges([[1, 12]]);
  const before = model.state;
  model.fitComponent('b', { range: [14, 18] });
  expectValues(model, SECOND);
  expect([model.component('a'), model.state.ranges]).toEqual([before.components[0], before.ranges]);
});

it('stores and restores models by name', () => {
  const model = exact().store('both').remove('b').store('one');
  expect(model.restore('both').state).toEqual(exact().state);
  expect(() => model.restore('none')).toThrow(/both, one/);
});

it('prints errors only while they hold', () => {
  const model = new Model({ ...signal, variance: 1 }, exact().state).set('sigma', { free: false });
  model.fit();
  expect(model.table()).toMatch(/A +50\.0 ± 0\.\d.*\n.*\n +sigma +1\.2 +fixed/);
  expect(model.set('a.A', { value: 3 }).table()).not.toContain('±');
});
