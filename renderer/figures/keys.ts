import { displayScale } from '../../core/data/units.ts';
import { shortNumber } from '../shell/text.ts';
import { COLOUR_MAPS, type ColourMap } from '../../core/figures/colours.ts';
import { roundTicks, withUnit } from '../views/scale.ts';
import { INK } from './paper.ts';

/** The ground that shows where a picture has no value. */
export const NO_LABEL = 'var(--line)';

export interface Swatch {
  colour: string;
  label: string;
}

/** What a picture's colours mean: values in a unit, or a list of swatches. */
export type ColourKey = { title: string; unit: string } | { title: string; swatches: Swatch[] };

/** Draws from the origin, to the right of a picture of this height. */
export interface KeyDrawing {
  width: number;
  leastHeight: number;
  draw: (pen: CanvasRenderingContext2D, height: number) => void;
}

const GAP = 8;
const BAR = 11;
const LINE = 15;
const ROWS = 20;

const widest = (pen: CanvasRenderingContext2D, texts: string[]): number =>
  Math.max(0, ...texts.map((text) => pen.measureText(text).width));

export function colourBar(
  ruler: CanvasRenderingContext2D,
  { title, unit }: { title: string; unit: string },
  [low, high]: [number, number],
  map: ColourMap,
): KeyDrawing {
  const scale = displayScale(Math.max(Math.abs(low), Math.abs(high)), unit);
  const ticks = high > low ? roundTicks(low, high) : [low];
  const labels = ticks.map((tick) => shortNumber(tick * scale.factor, 7).replace(/^-/, '−'));
  const titleAt = GAP + BAR + 6 + widest(ruler, labels) + 11;
  return {
    width: titleAt + 9,
    leastHeight: 120,
    draw(pen, height) {
      const ramp = pen.createLinearGradient(0, height, 0, 0);
      for (let i = 0; i <= 64; i++) ramp.addColorStop(i / 64, COLOUR_MAPS[map](i / 64));
      pen.fillStyle = ramp;
      pen.fillRect(GAP, 0, BAR, height);
      pen.fillStyle = INK['--text'];
      ticks.forEach((tick, i) => {
        const y = height * (high > low ? (high - tick) / (high - low) : 1);
        pen.fillRect(GAP + BAR, y - 0.4, 3, 0.8);
        pen.fillText(labels[i], GAP + BAR + 6, Math.min(height - 6, Math.max(6, y)));
      });
      pen.translate(titleAt, height / 2);
      pen.rotate(-Math.PI / 2);
      pen.textAlign = 'center';
      pen.fillText(withUnit(title, scale.unit), 0, 0, height);
    },
  };
}

export function swatchList(
  ruler: CanvasRenderingContext2D,
  { title, swatches }: { title: string; swatches: Swatch[] },
): KeyDrawing {
  const rows = Math.max(Math.min(swatches.length, ROWS), Math.ceil(swatches.length / 4));
  const labels = swatches.map(({ label }) => label);
  const column = BAR + 4 + Math.min(widest(ruler, labels), 110) + GAP;
  const columns = Math.ceil(swatches.length / rows) || 0;
  return {
    width: GAP + Math.max(columns * column, widest(ruler, [title]) + 4),
    leastHeight: (rows + 1) * LINE,
    draw(pen) {
      pen.fillStyle = INK['--text'];
      pen.fillText(title, GAP, LINE / 2);
      swatches.forEach(({ colour, label }, i) => {
        const [x, y] = [GAP + column * Math.floor(i / rows), LINE * (1.5 + (i % rows))];
        // On the picture's ground, so that a translucent colour looks as it does there.
        for (const layer of [NO_LABEL, colour]) {
          pen.fillStyle = layer === NO_LABEL ? INK['--line'] : layer;
          pen.fillRect(x, y - BAR / 2, BAR, BAR);
        }
        pen.fillStyle = INK['--text'];
        pen.fillText(label, x + BAR + 4, y, 110);
      });
    },
  };
}
