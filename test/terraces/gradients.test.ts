import { expect, it } from 'vitest';
import { Random } from '../../core/numerics/random.ts';
import { createFrame } from '../../core/terraces/solver/frame.ts';
import { expectedLoss } from '../../core/terraces/solver/gradient-step.ts';
import { evaluate } from '../../core/terraces/solver/pass.ts';
import { searchSpace } from '../../core/terraces/solver/search-space.ts';
import { startingState } from '../../core/terraces/start.ts';
import { DISTRIBUTIONS, ROW_MODELS, type LevelSettings } from '../../core/terraces/types.ts';
import { knownScan } from './known-scan.ts';

it.each(
  DISTRIBUTIONS.flatMap((distribution) => ROW_MODELS.map((rows) => ({ distribution, rows }))),
)(
  'every derivative matches finite differences: $distribution, rows $rows',
  ({ distribution, rows }) => {
    const decay = [
      { kind: 'log', tau: 50, coef: 0.5 },
      { kind: 'exp', tau: 150, coef: -1 },
    ] as const;
    const scan = knownScan({ decay: [...decay], scan: 'rty' });
    const settings: LevelSettings = {
      distribution,
      rows,
      degree: 3,
      decay: [...decay],
      prior: { unitStep: 1, kappa: [0.5, 1, 2] },
    };
    const problem = { frame: createFrame(scan.image, 'rty') };
    const current = evaluate(problem, startingState(problem.frame, { ...scan, settings }));
    const space = searchSpace(problem, current);
    const loss = expectedLoss(problem, current, space);
    const random = new Random(3);
    const x = Float64Array.from(space.lower, () => 0.01 * random.normal());
    const { gradient } = loss(x);
    x.forEach((_, j) => {
      const at = (shift: number) => loss(x.map((value, i) => value + (i === j ? shift : 0))).value;
      expect(gradient[j]).toBeCloseTo((at(1e-5) - at(-1e-5)) / 2e-5, 4);
    });
  },
);
