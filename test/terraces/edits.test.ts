import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../../core/numerics/random.ts';
import { level, type LevelResult, type LevelSettings } from '../../core/terraces/index.ts';
import { createLeveller } from '../../core/terraces/level.ts';
import { picture, rise } from './picture.ts';

const [WIDTH, HEIGHT] = [128, 96];

const points = (...xy: number[]) => xy.flatMap((x, i) => (i % 2 ? [] : [{ x, y: xy[i + 1] }]));
const heights = ({ report }: LevelResult) =>
  report.terraces.map(({ height }) => Math.round(20 * height) / 20);
const labelAt = ({ segmentation }: LevelResult, { x, y }) =>
  segmentation!.labels.data[y * WIDTH + x];
const said = ({ report }: LevelResult, code: string) =>
  report.diagnostics.filter((diagnostic) => diagnostic.code === code);

/** Levels a tilted, bowed and noisy scan of a surface. */
function scanOf(surface: (x: number, y: number) => number, noise = 0.03) {
  const random = new Random(1);
  const image = picture(
    WIDTH,
    HEIGHT,
    (x, y) => surface(x, y) + 0.01 * x + 0.02 * y + 1e-4 * x * x + noise * random.normal(),
  );
  const leveller = createLeveller();
  return Object.assign((settings: LevelSettings = {}) => leveller({ image, settings }), { image });
}

// Three terraces are found. The top one has a low, round island, and the bottom one a patch.
const staircase = scanOf(
  (x, y) =>
    rise(x - 35) +
    rise(x - 62) +
    0.15 * rise(16 - Math.hypot(x - 96, y - 45)) +
    0.62 * rise(7 - Math.hypot(x - 16, y - 70)),
);
const [low, middle, high, island, patch] = points(15, 20, 48, 48, 100, 85, 96, 45, 16, 70);
const loop = points(96, 27, 114, 45, 96, 63, 78, 45, 92, 30);
const alongStep = points(64, 10, 60, 85);

describe('a split', () => {
  it('restores a step along the scan lines, from a short and crooked line', () => {
    const scan = scanOf((_, y) => rise(4 * (y - 45.5)));
    expect(heights(scan())).toEqual([0]);
    const result = scan({ split: [points(20, 48, 100, 43)] });
    expect(result.report.unitStep!.value).toBeCloseTo(1, 1.7);
    expect(
      result.segmentation!.labels.data.every((label, n) => label === (n < 46 * WIDTH ? 1 : 2)),
    ).toBe(true);
    expect(said(result, 'split')).toMatchObject([{ terraces: [1, 2] }]);
    expect(result.report.verdict).toBe('check');
  });

  it('finds a winding step under noise, in a scan along columns', () => {
    const order = 'rty';
    const edge = (y: number) => 60 + 5 * Math.sin(y / 15);
    const scan = scanOf((x, y) => rise(x - edge(y)), 1.2);
    expect(heights(scan({ scan: order }))).toEqual([0]);
    const { report, segmentation } = scan({ scan: order, split: [points(60, 20, 62, 75)] });
    const { value, std } = report.unitStep!;
    expect(Math.abs(value - 1)).toBeLessThan(2.5 * std);
    const wrong = segmentation!.labels.data.filter(
      (label, n) => label !== (n % WIDTH < edge(Math.floor(n / WIDTH)) ? 1 : 2),
    );
    expect(wrong.length / (WIDTH * HEIGHT)).toBeLessThan(0.03);
  });

  it('puts a missed step on the ladder of the others', () => {
    const scan = scanOf((x, y) => rise(x + y - 50) + rise(4 * (y - 60.5)));
    expect(heights(scan())).toEqual([0, 1]);
    const { report } = scan({ split: [points(20, 62, 100, 60)] });
    expect(report.terraces.map(({ level }) => level)).toEqual([0, 1, 2]);
    expect(report.unitStep!.value).toBeCloseTo(1, 2);
  });

  it('closes a loop, and leaves an island of another height off the ladder', () => {
    const result = staircase({ split: [loop] });
    expect(heights(result)).toEqual([0, 1, 2, 2.15]);
    expect(said(result, 'stray-terrace')).toMatchObject([{ terraces: [4] }]);
    expect(result.report.unitStep!.value).toBeCloseTo(1, 2);
  });

  it.each([
    [/same height/, points(5, 30, 25, 30)],
    [/no flat area/, points(0, 2, 2, 0)],
  ])('changes nothing where there is no step, and says %s', (reason, line) => {
    const result = staircase({ split: [line] });
    expect(result.parameters).toEqual(staircase().parameters);
    expect(said(result, 'edit-unused')).toMatchObject([{ message: expect.stringMatching(reason) }]);
    expect(result.report.verdict).toBe('check');
  });

  it('is refused if it is no line of the picture, or the approach cannot make it', () => {
    expect(() => staircase({ split: [[low]] })).toThrow(/at least 2, not 1/);
    expect(() => staircase({ split: [points(0, 0, 128, 5)] })).toThrow(/from 0 to 127/);
    expect(() => staircase({ split: [loop], approach: 'mixture' })).toThrow(/for hands-free/);
  });
});

describe('a seed', () => {
  it('adds the flat area under it to what was found', () => {
    const result = staircase({ seeds: [patch] });
    expect(heights(result)).toEqual([0, 0.6, 1, 2]);
    expect(said(result, 'seeded')).toMatchObject([{ terraces: [2] }]);
  });

  it('keeps the step of two terraces when it adds a third off their ladder', () => {
    const scan = scanOf((x, y) => rise(x - 62) + 0.62 * rise(7 - Math.hypot(x - 16, y - 70)));
    const result = scan({ seeds: [patch] });
    expect(heights(result)).toEqual([0, 0.6, 1]);
    expect(result.report.unitStep!.value).toBeCloseTo(1, 2);
    expect(said(result, 'stray-terrace')).toMatchObject([{ terraces: [2] }]);
  });

  it('adds nothing on a terrace or on an edge, and says which', () => {
    const result = staircase({ seeds: [middle, { x: 35, y: 20 }] });
    expect(result.parameters).toEqual(staircase().parameters);
    expect(said(result, 'edit-needless')).toMatchObject([{ terraces: [2] }]);
    expect(said(result, 'edit-unused')).toMatchObject([{ places: [{ x: 35, y: 20 }] }]);
  });

  it('says so when a drop or the number of terraces overrules it', () => {
    expect(said(staircase({ seeds: [low], drop: [low] }), 'edit-unused')).toHaveLength(1);
    expect(said(staircase({ seeds: [low, high], terraces: 1 }), 'edit-unused')).toHaveLength(1);
  });
});

describe('a merge', () => {
  it('across a real step keeps both parts in the map, and warns', () => {
    const result = staircase({ merge: [[middle, low]] });
    expect([low, middle, high].map((point) => labelAt(result, point))).toEqual([1, 1, 2]);
    expect(heights(result)).toEqual([0, 2]);
    expect(said(result, 'merged-levels')).toMatchObject([
      { severity: 'warning', terraces: [1], message: expect.stringContaining('1.0 steps') },
    ]);
  });

  it('across a change of the tip fits both parts', () => {
    const scan = scanOf((_, y) => rise(4 * (y - 45.5)));
    const settings = { lineJumps: 'steps' } as const;
    expect(heights(scan(settings))).toEqual([0, 1]);
    const { report } = scan({ ...settings, merge: [points(60, 10, 60, 80)] });
    expect(report.terraces).toHaveLength(1);
    expect(report.pixels).toBeGreaterThan(0.9 * WIDTH * HEIGHT);
  });
});

describe('edits together', () => {
  it('merge or drop one side of a split', () => {
    const merged = staircase({ split: [loop], merge: [[island, middle]] });
    expect([middle, island, high].map((point) => labelAt(merged, point))).toEqual([2, 2, 3]);
    const dropped = staircase({ split: [loop], drop: [island] });
    expect([island, high].map((point) => labelAt(dropped, point))).toEqual([0, 3]);
  });

  it('drop all of a merged terrace, whichever part is named', () => {
    const result = staircase({ merge: [[middle, high]], drop: [middle] });
    expect([low, middle, high].map((point) => labelAt(result, point))).toEqual([1, 0, 0]);
  });

  it('undo a merge with a line along its step, and merge again', () => {
    const merge = [middle, high];
    const parted = staircase({ merge: [merge], split: [alongStep] });
    expect(parted.parameters).toEqual(staircase().parameters);
    expect(heights(staircase({ merge: [merge, merge], split: [alongStep] }))).toHaveLength(2);
  });

  it('give the same result whatever was levelled before', () => {
    const settings = { split: [loop], seeds: [patch] };
    expect(staircase(settings).parameters).toEqual(
      level({ image: staircase.image, settings }).parameters,
    );
  });

  it('leave the pixels and the rise of the terraces that they do not touch', () => {
    const scan = scanOf(
      (x, y) =>
        [24, 48, 72, 100].reduce((z, edge) => z + rise(x - edge), 0) +
        0.5 * rise(7 - Math.hypot(x - 114, y - 70)),
    );
    const before = scan().segmentation!.labels.data;
    const point = fc.record({
      x: fc.integer({ min: 54, max: WIDTH - 1 }),
      y: fc.integer({ min: 0, max: HEIGHT - 1 }),
    });
    const list = (item) => fc.array(item, { maxLength: 2 });
    const pair = fc.tuple(point, point);
    // A line's ends are extended, but it cuts only the terrace that it lies on.
    const edits = fc.record({
      seeds: list(point),
      split: list(pair),
      merge: list(pair),
      drop: list(point),
    });
    fc.assert(
      fc.property(edits, (settings) => {
        const result = scan(settings as LevelSettings);
        const after = result.segmentation!.labels.data;
        const moved = before.filter(
          (label, n) => (label === 1 || label === 2) && after[n] !== label,
        );
        expect(moved).toHaveLength(0);
        expect(result.report.terraces[1].height).toBeCloseTo(1, 1.5);
      }),
      { seed: 1, numRuns: 6 },
    );
  });
});
