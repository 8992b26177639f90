import fc from 'fast-check';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import {
  drawPicture,
  drawPlot,
  figurePng,
  figureSvg,
  heightFigure,
  InputError,
} from '../../../core/figures/index.ts';
import { previews } from '../../../core/figures/preview.ts';
import { reportPage } from '../../../core/figures/report-page.ts';

const pixelsOf = (png: Uint8Array) => {
  const { width, height, data } = decode(png);
  const at = (x: number, y: number) => {
    const start = 4 * (Math.floor(y) * width + Math.floor(x));
    return [...data.subarray(start, start + 3)];
  };
  return { width, height, at };
};
const textsOf = (svg: string) => [...svg.matchAll(/>([^<]*)<\/text>/g)].map(([, text]) => text);
const flatten = (shapes) => shapes.flatMap((each) => (each.shapes ? flatten(each.shapes) : each));
const inGroup = ({ shapes }, name: string) => flatten(shapes.filter((each) => each.name === name));

const [LOW, HIGH, NONE] = [
  [68, 1, 84],
  [253, 231, 37],
  [201, 207, 214],
];
/** 40 × 20 nm, with a step of 200 pm half way along. */
const STEP = {
  width: 40,
  height: 10,
  data: new Float64Array(400).map((_, n) => (n % 40 < 20 ? 0 : 2e-10)),
};
const OPTIONS = { unit: 'm', pixelSize: [1e-9, 2e-9], map: 'viridis' };
const stepFigure = (more = {}) => ({ ...heightFigure(STEP, OPTIONS), ...more });
const LINE = { label: 'Line', x: [0, 10], y: [0, 100], style: 'line', colour: '#ff0000' };
const plotOf = (series = [LINE], more = {}) => ({
  plot: { x: 'x (nm)', y: 'z (pm)', series, ...more },
});

test('a preview has the true shape, a true scale bar, and a colour bar with its unit', () => {
  const heights = { ...STEP, data: STEP.data.with(0, NaN) };
  const { png, svg } = previews(heights, OPTIONS, {
    outlines: [
      [
        { x: 20, y: 0 },
        { x: 20, y: 10 },
      ],
    ],
  });
  const { width, height, at } = pixelsOf(png);
  // Twelve pixels to the nanometre.
  expect(height).toBe(240);
  expect([
    at(11, 23),
    at(12, 23),
    at(11, 24),
    at(239, 9),
    at(240, 9),
    at(479, 9),
    at(480, 9),
  ]).toEqual([NONE, LOW, LOW, LOW, HIGH, HIGH, [255, 255, 255]]);
  const whiteIn = (y: number) =>
    Array.from({ length: 480 }, (_, x) => at(x, y)).filter(([, , blue]) => blue > 170).length;
  expect(Math.abs(whiteIn(224) - 120)).toBeLessThanOrEqual(1);
  expect(whiteIn(211)).toBeGreaterThan(8);
  const inked = Array.from({ length: height * 20 }, (_, n) => at(width - 20 + (n % 20), n / 20));
  expect(inked.filter(([red]) => red < 128).length).toBeGreaterThan(100);
  expect(textsOf(svg)).toEqual(['10 nm', '0', '50', '100', '150', '200', 'Height (pm)']);
  expect(svg).toContain('id="outlines"');
});

test.each([
  [3000, 30],
  [30, 3000],
  [1, 1],
  [2, 9000],
])('a scan of %i × %i pixels has a preview of modest size', (width, height) => {
  const data = new Float32Array(width * height).map((_, n) => n);
  const shown = decode(previews({ width, height, data }, {}).png);
  expect(Math.max(shown.width, shown.height)).toBeGreaterThanOrEqual(480);
  expect(Math.max(shown.width, shown.height)).toBeLessThan(1400);
});

test('SVG and PNG have the size, the resolution and the size of text that were asked for', () => {
  const drawing = drawPicture(stepFigure(), { width: 50.8, dpi: 200, textSize: 6 });
  const svg = figureSvg(drawing);
  expect(svg).toContain('width="50.8mm"');
  const units = Number(/viewBox="0 0 (\S+)/.exec(svg)![1]);
  expect((Number(/font-size="(\d+)"/.exec(svg)![1]) * 144) / units).toBeCloseTo(6, 3);
  expect(decode(figurePng(drawing), { checkCrc: true })).toMatchObject({
    width: 400,
    resolution: { x: 7874, y: 7874, unit: 1 },
  });
});

test('an SVG holds the pixels of the part shown, repeated but never mixed', () => {
  const part = { x: 19, y: 2, width: 3, height: 2 };
  const svg = figureSvg(drawPicture(stepFigure({ part }), { width: 85 }));
  const { width, height, at } = pixelsOf(Buffer.from(/base64,([^"]*)/.exec(svg)![1], 'base64'));
  expect(width / height).toBe(3 / 2);
  expect([at(width / 3 - 1, 0), at(width / 3, 0), at(width - 1, height - 1)]).toEqual([
    LOW,
    HIGH,
    HIGH,
  ]);
});

test('ready-mixed colours are drawn as they are, beside the colour bar of the heights', () => {
  const { picture } = stepFigure();
  const rgba = new Uint8ClampedArray(1600).map((_, n) => [10, 20, 30, 255][n % 4]);
  const drawing = drawPicture(stepFigure({ picture: { ...picture, rgba } }), {
    width: 400,
    unit: 'px',
  });
  expect(pixelsOf(figurePng(drawing)).at(300, 20)).toEqual([10, 20, 30]);
  expect([...inGroup(drawing, 'colour-bar')[0].pixels.data.subarray(0, 3)]).toEqual(HIGH);
});

test('marks lie on their pixels in a zoomed picture, and those out of view are left out', () => {
  const marks = {
    numbers: [
      { at: { x: 5, y: 5 }, text: '1' },
      { at: { x: 35, y: 2 }, text: '2' },
    ],
    profiles: [
      { from: { x: 0, y: 5 }, to: { x: 30, y: 5 }, width: 3, colour: '#ff0000', label: 'A' },
    ],
    dislocations: [{ at: { x: 30, y: 8 }, rise: 1, label: 'Screw 1' }],
  };
  const part = { x: 20, y: 0, width: 20, height: 10 };
  const drawing = drawPicture(stepFigure({ marks, part, key: undefined, scaleBar: false }), {
    width: 400,
    unit: 'px',
  });
  expect(textsOf(figureSvg(drawing))).toEqual(['A', '2', 'Screw 1']);
  expect(inGroup(drawing, 'numbers')[1]).toMatchObject({ x: 300, y: 80 });
  // A pixel is 20 wide and 40 high here, so three of them reach 60 each way.
  const { at } = pixelsOf(figurePng(drawing));
  const isMarked = ([x, y]: number[]) => at(x, y)[1] < 200;
  expect(
    [
      [100, 137],
      [100, 143],
      [100, 257],
      [100, 263],
      [196, 180],
      [204, 180],
    ].map(isMarked),
  ).toEqual([false, true, true, false, true, false]);
});

test.each([
  [false, [0, 30, 100], '40', 40],
  [true, [1, 1e2, 1e4], '2', 100],
])('a curve passes the tick of its value (logarithmic: %s)', (logarithmic, y, label, value) => {
  const series = [{ ...LINE, x: [0, 1, 3, 4], y: [...y, value] }];
  const drawing = drawPlot(plotOf(series, { logarithmic, xRange: [0, 5] }), { width: 85 });
  const end = inGroup(drawing, 'curve-1')[0].lines[0][3];
  const [frame, ...texts] = inGroup(drawing, 'axes');
  const [{ x: left }, { x: right }] = frame.lines[0];
  expect((end.x - left) / (right - left)).toBeCloseTo(0.8, 9);
  const tick = texts.find(({ text, x }) => text === label && x < left);
  expect(tick.y + (logarithmic ? 3.5 : 0)).toBeCloseTo(end.y, 9);
});

test('a plot breaks at missing values, and leaves out hidden curves and marks out of range', () => {
  const series = [
    { ...LINE, x: [0, 1, 2, 3, 4], y: [1, 2, NaN, 2, 1] },
    { ...LINE, label: 'Hidden', hidden: true },
  ];
  const marks = [2, 9].map((position) => ({
    position,
    label: `At ${position}`,
    colour: '--accent',
  }));
  const drawing = drawPlot({ ...plotOf(series), marks }, { width: 85 });
  expect(inGroup(drawing, 'curve-1')[0].lines).toHaveLength(2);
  expect(textsOf(figureSvg(drawing)).filter((text) => /^[A-Z]/.test(text))).toEqual([
    'At 2',
    'Line',
  ]);
});

test('any numbers make a plot without a broken coordinate', () => {
  const value = fc.oneof(fc.float(), fc.constantFrom(0, 1, NaN, Infinity));
  const style = fc.constantFrom('line', 'marks', 'dashes', 'dots', 'bars');
  fc.assert(
    fc.property(
      fc.array(fc.tuple(value, value), { maxLength: 6 }),
      style,
      fc.boolean(),
      (points, style, logarithmic) => {
        const series = [{ ...LINE, style, x: points.map(([x]) => x), y: points.map(([, y]) => y) }];
        expect(figureSvg(drawPlot(plotOf(series, { logarithmic }), { width: 85 }))).not.toMatch(
          /NaN|Infinity/,
        );
      },
    ),
    { seed: 1, numRuns: 200 },
  );
});

test('a name stays text in an SVG', () => {
  const name = '</text><a b="&">\u0000';
  const svg = figureSvg(drawPlot(plotOf([LINE], { x: name }), { width: 85 }));
  expect(textsOf(svg)[0].replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))).toBe(
    '</text><a b="&"> ',
  );
});

test.each([
  [() => drawPicture(stepFigure(), { width: NaN }), /width must be a number above 0/],
  [() => drawPicture(stepFigure(), { width: 1000, dpi: 1200 }), /width would be 47244 pixels/],
  [() => drawPicture(stepFigure(), { width: 85, height: 50 }), /height follows from its width/],
  [() => drawPicture(stepFigure(), { width: 30, textSize: 40 }), /no room/],
  [
    () => drawPicture(stepFigure({ part: { x: 39, y: 0, width: 2, height: 2 } }), { width: 85 }),
    /not lie within/,
  ],
  [() => drawPlot(plotOf(), { width: 85, unit: 'cm' }), /"mm" or "px"/],
  [() => drawPlot(plotOf([{ ...LINE, y: [1] }]), { width: 85 }), /2 values of x but 1 of y/],
  [
    () => drawPlot(plotOf([LINE], { xRange: [2, 1] }), { width: 85 }),
    /x axis cannot go from 2 to 1/,
  ],
  [() => figureSvg(drawPlot(plotOf([{ ...LINE, colour: 'mud' }]), { width: 85 })), /not a colour/],
  [() => heightFigure(STEP, { map: 'jet' }), /no colour map/],
])('bad argument %# is refused by name', (draw, message) => {
  expect(draw).toThrow(InputError);
  expect(draw).toThrow(message);
});

test('no text can add markup to a report', () => {
  const pageOf = (text: string) =>
    reportPage({
      title: text,
      subtitle: text,
      verdict: text,
      notes: [text],
      headline: text,
      methods: text,
      warnings: [text],
      figures: [{ caption: text, svg: text }],
      tables: [{ title: text, headings: [text], rows: [[text]] }],
      surface: [[text, text]],
      settings: [[text, text]],
    });
  const markup = (page: string) => page.replace(/[^<>"]/g, '');
  const awkward = fc.string({ unit: fc.constantFrom(...'<>&"\'/:=\n b'), minLength: 1 });
  fc.assert(
    fc.property(awkward, (text) => {
      expect(markup(pageOf(text))).toBe(markup(pageOf('plain')));
      const title = /<h1>([^]*)<\/h1>/.exec(pageOf(text))![1];
      expect(title.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))).toBe(text);
    }),
    { seed: 1 },
  );
});
