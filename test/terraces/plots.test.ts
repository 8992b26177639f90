import { expect, it } from 'vitest';
import { backgroundImage, level } from '../../core/terraces/index.ts';
import { creepCurve } from '../../core/terraces/plots.ts';
import { toScanOrder } from '../../core/terraces/solver/frame.ts';
import { geometry } from '../../core/terraces/solver/geometry.ts';
import { knownScan, largestDifference, SCALE } from './known-scan.ts';

it.each(['lbx', 'rty'] as const)(
  'plots the creep in the background of a scan that ran %s',
  (scan) => {
    const decay = [{ kind: 'log' as const, tau: 300, coef: 0.2 }];
    const { image, labels } = knownScan({ decay, scan });
    const result = level({
      image,
      labels,
      settings: { degree: 2, decay, scan, distribution: 'normal' },
    });
    const { order, fitted, measured } = creepCurve(image, result);
    const creepOnly = { ...result.parameters.background, degree: 0, coefficients: [0] };
    const creep = toScanOrder(
      geometry(image, scan),
      backgroundImage(image, creepOnly).data,
      new Float64Array(image.data.length),
    );
    expect(
      largestDifference(
        fitted,
        order.map((t) => creep[Math.ceil(t)] - creep[0]),
      ),
    ).toBeLessThan(1e-9);
    expect(largestDifference(measured, fitted)).toBeLessThan(SCALE);
    expect(measured).not.toEqual(fitted);
  },
);
