import fc from 'fast-check';
import { expect, it } from 'vitest';
import { evaluateModel } from '../../core/fitting/evaluate.ts';
import { fitModel, type ComponentSpec } from '../../core/fitting/index.ts';
import { DirectSolver } from '../../core/fitting/maps/direct-solver.ts';
import { PixelFitter } from '../../core/fitting/maps/pixel-fitter.ts';
import { completeModel } from '../../core/fitting/resolve.ts';
import { valuesOf } from '../../core/fitting/solver/parameter-map.ts';
import { Random } from '../../core/numerics/random.ts';

const held = (value: number) => ({ value, free: false });

it('the kernel gives the values and errors of the general solver', () => {
  const property = fc.property(
    fc.nat(),
    fc.integer({ min: 190, max: 203 }),
    fc.boolean(),
    fc.boolean(),
    fc.boolean(),
    (seed, points, roams, weighted, counts) => {
      const random = new Random(seed);
      const x = Float64Array.from({ length: points }, (_, i) => 100 + i / 2);
      const components: ComponentSpec[] = [
        {
          type: 'Gaussian',
          name: 'a',
          parameters: { A: 9000, centre: roams ? 104 : held(104), sigma: held(3) },
        },
        {
          type: 'GaussianHF',
          name: 'b',
          parameters: { height: 700, centre: held(150), fwhm: roams ? 9 : held(9) },
        },
        {
          type: 'Lorentzian',
          name: 'c',
          parameters: { A: 4000, centre: held(180), gamma: held(2) },
        },
        {
          type: 'Lorentzian',
          name: 'd',
          parameters: { A: { twin: 'c.A / 2 + 5' }, centre: held(187), gamma: held(2) },
        },
        { type: 'Polynomial', name: 'e', options: { order: 1 }, parameters: { a0: 80, a1: 0.5 } },
      ];
      const model = completeModel({ binned: seed % 2 === 0, components }, { x });
      const { total } = evaluateModel(model, { x });
      const data = (counts ? Uint16Array : Float64Array).from(
        total,
        (mean) => mean + 3 * random.normal(),
      );
      const map = {
        x,
        data,
        rows: 1,
        columns: 1,
        variance: weighted ? x.map((at) => 4 + at / 25) : undefined,
      };

      const solver = DirectSolver.for(
        new PixelFitter({ model, map, options: { tolerance: 1e-9 } }, [1, 1, 1, 1, 1]),
        map,
      );
      expect(solver?.begin(1)).toBe(true);
      solver?.startFrom(valuesOf(model));
      expect(solver?.fit(0, 0)).toBe(true);
      const { report } = fitModel(model, map);
      const direct = solver?.results(0, 1);
      Object.values(report.parameters).forEach(({ value, std }, p) => {
        expect(Math.abs((direct?.values[p] ?? NaN) - value)).toBeLessThanOrEqual(1e-3 * (std || 0));
        expect((direct?.stds[p] ?? NaN) / (std || 1)).toBeCloseTo(std ? 1 : 0, 4);
      });
      expect((direct?.statistics[0] ?? NaN) / report.chisq).toBeCloseTo(1, 5);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 24 });
});
