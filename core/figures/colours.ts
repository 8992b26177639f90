import {
  interpolateCividis,
  interpolateInferno,
  interpolateMagma,
  interpolateRdBu,
  interpolateViridis,
} from 'd3-scale-chromatic';
import type { Picture } from './picture.ts';

/** Black through brown and gold, as in most scanning-probe figures, to a cream that shows on white paper. */
const GOLD = [
  [0, 0, 0],
  [96, 32, 0],
  [184, 108, 12],
  [238, 196, 88],
  [255, 246, 208],
];

function interpolateGold(t: number): string {
  const place = t * (GOLD.length - 1);
  const below = Math.min(GOLD.length - 2, Math.floor(place));
  const parts = GOLD[below].map((from, c) =>
    Math.round(from + (place - below) * (GOLD[below + 1][c] - from)),
  );
  return `rgb(${parts.join(', ')})`;
}

export const COLOUR_MAPS = {
  gold: interpolateGold,
  magma: interpolateMagma,
  viridis: interpolateViridis,
  inferno: interpolateInferno,
  cividis: interpolateCividis,
  grey: (t: number): string =>
    `rgb(${Array(3)
      .fill(Math.round(255 * t))
      .join(', ')})`,
  diverging: (t: number): string => interpolateRdBu(1 - t),
};
export type ColourMap = keyof typeof COLOUR_MAPS;

/** Okabe and Ito's colour-blind-safe set without its black, repeated past seven. */
const CATEGORIES = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#f0e442'];
export const CATEGORY_COUNT = CATEGORIES.length;
export const categoryColour = (index: number): string => CATEGORIES[index % CATEGORIES.length];

const LABEL_OPACITY = 0.6;
const LEFT_OUT_ALPHA = 90;

export function channelsOf(colour: string): number[] {
  const hex = colour.startsWith('#');
  const parts = colour.match(hex ? /[0-9a-f]{2}/g : /\d+/g) ?? [];
  return parts.map((part) => parseInt(part, hex ? 16 : 10));
}

const SHADES = 256;

/** RGBA as words: a row for no label and one per tint, of each shade and then of no value. */
function paletteOf(map: ColourMap, alpha: number): Uint32Array {
  const ramp = Array.from({ length: SHADES }, (_, i) =>
    channelsOf(COLOUR_MAPS[map](i / (SHADES - 1))),
  );
  const bytes = [undefined, ...CATEGORIES.map(channelsOf)].flatMap((tint) =>
    [...ramp, tint].flatMap((under) =>
      under
        ? [...under.map((part, c) => part + LABEL_OPACITY * ((tint ?? under)[c] - part)), alpha]
        : [0, 0, 0, 0],
    ),
  );
  return new Uint32Array(Uint8ClampedArray.from(bytes).buffer);
}

const palettes = new Map<ColourMap, Uint32Array[]>();

/** RGBA for a picture. Labels tint the heights; a pixel with neither stays transparent. `skip` takes every nth. */
export function paint(
  { width, height, values, labels, used, range, rgba: mixed }: Picture,
  map: ColourMap,
  skip = 1,
): Uint8ClampedArray<ArrayBuffer> {
  if (mixed) return mixed;
  const [solid, faint] =
    palettes.get(map) ?? [255, LEFT_OUT_ALPHA].map((alpha) => paletteOf(map, alpha));
  palettes.set(map, [solid, faint]);
  const [low, high] = range;
  const gain = (SHADES - 1) / (high - low || 1);
  const words = new Uint32Array(Math.ceil(width / skip) * Math.ceil(height / skip));
  for (let y = 0, next = 0; y < height; y += skip) {
    for (let i = y * width, end = i + width; i < end; i += skip) {
      const shade = values ? shadeOf((values[i] - low) * gain) : SHADES;
      const row = labels && labels[i] ? 1 + ((labels[i] - 1) % CATEGORIES.length) : 0;
      words[next++] = (used && used[i] === 0 ? faint : solid)[row * (SHADES + 1) + shade];
    }
  }
  return new Uint8ClampedArray(words.buffer);
}

function shadeOf(place: number): number {
  if (!Number.isFinite(place)) return SHADES;
  return place < 0 ? 0 : place >= SHADES - 1 ? SHADES - 1 : (place + 0.5) | 0;
}
