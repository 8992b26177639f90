import { describe, expect, it } from 'vitest';
import { Random } from '../../core/numerics/random.ts';
import { robustSpread } from '../../core/numerics/statistics.ts';
import { level, terraceMaps, type LevelResult, type Raster } from '../../core/terraces/index.ts';
import {
  simulateTrouble,
  TROUBLE_KINDS,
  type TroubleKind,
} from '../../core/terraces/simulate/troubles.ts';
import { picture, rise } from './picture.ts';
import { scoreTrouble } from './score-troubled.ts';

const done = new Map<TroubleKind, LevelResult>();
function levelled(kind: TroubleKind) {
  const scan = simulateTrouble(kind, 2);
  const result = done.get(kind) ?? level({ image: scan.image });
  done.set(kind, result);
  return { scan, result, report: result.report, step: scan.unitStep ?? NaN };
}
const codes = ({ report }: LevelResult) => report.diagnostics.map(({ code }) => code);

it.each(TROUBLE_KINDS)('levels a scan with the trouble "%s"', (kind) => {
  const { scan, result } = levelled(kind);
  expect(scoreTrouble(kind, scan, result).misses).toEqual([]);
  expect(result.report.verdict).toBe(scan.unitStep ? 'sound' : 'none');
});

it.each([
  ['hum', 'hum'],
  ['tipchange', 'scars'],
  ['flattened', 'line-slopes'],
  ['wavy', 'waviness'],
  ['spiral', 'dislocation'],
] as const)('leaves little but noise in a "%s" scan, and says %s', (kind, code) => {
  const { scan, result, step } = levelled(kind);
  expect(codes(result)).toContain(code);
  const { residual } = terraceMaps(scan.image, result);
  const inside = residual.data.filter((_, n) => scan.truth.data[n] > 0);
  // The noise is 0.04 of a step.
  expect(robustSpread(inside)).toBeLessThan(0.05 * step);
  expect(inside.filter((z) => Math.abs(z) > 0.25 * step).length).toBeLessThan(0.01 * inside.length);
});

it('follows waviness as finely along the lines of a wide scan as across them', () => {
  const scan = simulateTrouble('wavy', 2, { width: 512, height: 512 });
  const result = level({ image: scan.image });
  const { along, across } = result.parameters.background.waviness ?? { along: 0, across: NaN };
  expect(along).toBe(across);
  expect(scoreTrouble('wavy', scan, result).misses).toEqual([]);
});

it('removes nothing from a scan that has none of these faults', () => {
  expect(codes(levelled('macrostep').result)).toEqual([]);
});

it('keeps hum and scars when told to', () => {
  const [hum, tipchange] = [levelled('hum'), levelled('tipchange')];
  expect(codes(level({ image: hum.scan.image, settings: { hum: false } }))).not.toContain('hum');
  const kept = level({ image: tipchange.scan.image, settings: { scars: false } });
  expect(kept.parameters.background.scars).toBeUndefined();
});

it('places a screw dislocation, and gives its sense', () => {
  const { scan, report } = levelled('spiral');
  const { x = NaN, y = NaN, rise: turn = NaN } = scan.dislocation ?? {};
  expect(report.dislocations).toHaveLength(1);
  const [found] = report.dislocations;
  expect(Math.hypot(found.x - x, found.y - y)).toBeLessThan(4);
  expect(found.rise / turn).toBeCloseTo(1, 1);
});

describe('an overlayer', () => {
  it('is reported with its own height', () => {
    const { scan, report } = levelled('covered');
    expect(report.otherLevels[0].value / (scan.overlayer ?? NaN)).toBeCloseTo(1, 1);
  });

  it('of half a step is not taken for the step', () => {
    const scan = simulateTrouble('covered', 108);
    expect((scan.overlayer ?? NaN) / (scan.unitStep ?? NaN)).toBeCloseTo(0.5, 1);
    expect(scoreTrouble('covered', scan, level({ image: scan.image })).misses).toEqual([]);
  });
});

describe('levelling adds no feature, and takes none', () => {
  const random = new Random(3);
  const background = (image: Raster) => {
    const result = level({ image });
    const { data } = terraceMaps(image, result).background;
    const [low, high] = [...data]
      .sort((a, b) => a - b)
      .filter((_, n) => n % (data.length - 1) === 0);
    return { span: high - low, report: result.report };
  };

  it('between large molecules', () => {
    const centres = [
      [30, 30],
      [70, 36],
      [100, 90],
      [40, 95],
    ];
    const bumps = (x: number, y: number) =>
      centres.reduce((z, [a, b]) => z + Math.exp(-((x - a) ** 2 + (y - b) ** 2) / 120), 0);
    const { span, report } = background(
      picture(128, 128, (x, y) => bumps(x, y) + 0.01 * random.normal()),
    );
    expect(report.terraces).toHaveLength(1);
    expect(span).toBeLessThan(0.05);
  });

  it('on a sine grating, which is as steady as hum', () => {
    const { span, report } = background(
      picture(128, 128, (x, y) => Math.sin(0.4 * x + 0.1 * y) + 0.01 * random.normal()),
    );
    expect(report.background.hum).toBeUndefined();
    expect(span).toBeLessThan(0.2);
  });
});

it('gives each rise of unequal layers with an error that covers it', () => {
  const random = new Random(4);
  const { report } = level({
    image: picture(
      150,
      100,
      (x, y) => rise(x - 50 + y / 9) + 1.4 * rise(x - 100) + 0.03 * random.normal(),
    ),
  });
  expect(report).toMatchObject({ unitStep: null, verdict: 'none' });
  [1, 1.4].forEach((truth, k) => {
    const { value, std } = report.rises[k];
    expect(Math.abs(value - truth)).toBeLessThan(3 * std);
    expect(std).toBeLessThan(0.01);
  });
});

it('offers a second reading that is nearly as good, and can follow it', () => {
  // Every second terrace is a ledge, which a double tip could have drawn.
  const random = new Random(5);
  const stairs = (at: number) =>
    [40, 49, 90, 99, 140, 149].reduce((z, edge) => z + rise(at - edge) / 2, 0);
  const image = picture(
    190,
    128,
    (x, y) => stairs(x + 5 * Math.sin(y / 15)) + 0.02 * random.normal(),
  );
  const first = level({ image }).report;
  const doubt = first.diagnostics.find(({ code }) => code === 'second-reading');
  expect(first.verdict).toBe('check');
  const second = level({ image, settings: doubt?.alternative?.settings }).report;
  const steps = [first, second].map((own) => own.unitStep?.value);
  expect(steps.sort()).toEqual([expect.closeTo(0.5, 1), expect.closeTo(1, 2)]);
});

it.each([{ rows: 'tilt' }, { stepNear: 1 }, { hum: true }, { lineJumps: 'steps' }] as const)(
  'the plain mixture refuses %o',
  (settings) => {
    const image = picture(20, 20, (x) => x);
    expect(() => level({ image, settings: { ...settings, approach: 'mixture' } })).toThrow(
      /for hands-free/,
    );
  },
);
