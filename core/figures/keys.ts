import { displayScale } from '../data/units.ts';
import { paint, type ColourMap } from './colours.ts';
import { clamp, cornersOf, group, lettering, segment, TEXT_SIZE } from './drawing.ts';
import type { Box, Shape } from './drawing.ts';
import { shortened, textWidth } from './font.ts';
import { roundTicks, tickLabel, withUnit } from './scales.ts';

export interface Swatch {
  colour: string;
  label: string;
}

/** What a picture's colours mean: values in a unit, or a list of swatches. */
export type ColourKey = { title: string; unit: string } | { title: string; swatches: Swatch[] };

export interface KeyLayout {
  width: number;
  leastHeight: number;
  /** To the right of a picture that ends at `left`. */
  shapes: (left: number, height: number) => Shape[];
}

const GAP = 8;
const BAR = 11;
const LINE = 15;
const ROWS = 20;
const SHADES = 256;
const LONGEST_LABEL = 110;
const RULE = 0.6;

const widest = (texts: string[]): number =>
  Math.max(0, ...texts.map((text) => textWidth(text, TEXT_SIZE)));

function ramp(box: Box, map: ColourMap): Shape {
  const size = { width: 1, height: SHADES };
  const values = Float32Array.from({ length: SHADES }, (_, i) => SHADES - 1 - i);
  const data = paint({ ...size, stride: 1, values, range: [0, SHADES - 1] }, map);
  return { kind: 'image', box, pixels: { ...size, data } };
}

export function colourBar(
  { title, unit }: { title: string; unit: string },
  [low, high]: [number, number],
  map: ColourMap,
): KeyLayout {
  const scale = displayScale(Math.max(Math.abs(low), Math.abs(high)), unit);
  const ticks = high > low ? roundTicks(low, high) : [low];
  const labels = ticks.map((tick) =>
    tickLabel(high > low ? tick * scale.factor : +(tick * scale.factor).toPrecision(6)),
  );
  const titleAt = GAP + BAR + 6 + widest(labels) + 11;
  return {
    width: titleAt + 9,
    leastHeight: 120,
    shapes(left, height) {
      const box = { x: left + GAP, y: RULE / 2, width: BAR, height: height - RULE };
      const right = box.x + BAR;
      const ys = ticks.map(
        (tick) => box.y + box.height * (high > low ? (high - tick) / (high - low) : 1),
      );
      const lines = [[...cornersOf(box), box], ...ys.map((y) => segment(right, y, right + 3, y))];
      // Only the name is cut short: the numbers mean nothing without their unit.
      const room = height - textWidth(withUnit('', scale.unit), TEXT_SIZE);
      const name = withUnit(shortened(title, TEXT_SIZE, room), scale.unit);
      return group('colour-bar', [
        ramp(box, map),
        { kind: 'lines', lines, colour: '--text', width: RULE },
        ...labels.map((label, i) => lettering(label, right + 6, clamp(ys[i], 5, height - 5))),
        lettering(name, left + titleAt, height / 2, { anchor: 'middle', turned: true }),
      ]);
    },
  };
}

export function swatchList({ title, swatches }: { title: string; swatches: Swatch[] }): KeyLayout {
  const rows = Math.max(Math.min(swatches.length, ROWS), Math.ceil(swatches.length / 4));
  const [heading, ...labels] = [title, ...swatches.map(({ label }) => label)].map((text) =>
    shortened(text, TEXT_SIZE, LONGEST_LABEL),
  );
  const column = BAR + 4 + widest(labels) + GAP;
  const columns = Math.ceil(swatches.length / rows) || 0;
  return {
    width: GAP + Math.max(columns * column, widest([heading]) + 4),
    leastHeight: (rows + 1) * LINE,
    shapes: (left) =>
      group('key', [
        lettering(heading, left + GAP, LINE / 2),
        ...swatches.flatMap(({ colour }, i): Shape[] => {
          const [x, y] = [left + GAP + column * Math.floor(i / rows), LINE * (1.5 + (i % rows))];
          const box = { x, y: y - BAR / 2, width: BAR, height: BAR };
          return [
            // On the picture's ground, so that a translucent colour looks as it does there.
            { kind: 'box', box, colour: '--line' },
            { kind: 'box', box, colour },
            lettering(labels[i], x + BAR + 4, y),
          ];
        }),
      ]),
  };
}
