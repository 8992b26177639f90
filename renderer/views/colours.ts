import {
  interpolateCividis,
  interpolateInferno,
  interpolateRdBu,
  interpolateViridis,
} from 'd3-scale-chromatic';
import type { Picture } from '../../electron/ipc/types.ts';
import { clamp } from './viewport.ts';

export const COLOUR_MAPS = {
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
export const categoryColour = (index: number): string => CATEGORIES[index % CATEGORIES.length];

const LABEL_OPACITY = 0.6;
const LEFT_OUT_ALPHA = 90;

export function channelsOf(colour: string): number[] {
  const hex = colour.startsWith('#');
  const parts = colour.match(hex ? /[0-9a-f]{2}/g : /\d+/g) ?? [];
  return parts.map((part) => parseInt(part, hex ? 16 : 10));
}

/** RGBA for a picture. Labels tint the heights; a pixel with neither stays transparent. */
export function paint(
  { width, height, values, labels, used, range, rgba: mixed }: Picture,
  map: ColourMap,
): Uint8ClampedArray<ArrayBuffer> {
  if (mixed) return mixed;
  const ramp = Array.from({ length: 256 }, (_, i) => channelsOf(COLOUR_MAPS[map](i / 255)));
  const tints = CATEGORIES.map(channelsOf);
  const gain = 255 / (range[1] - range[0] || 1);
  const rgba = new Uint8ClampedArray(4 * width * height);
  for (let i = 0; i < width * height; i++) {
    const value = values ? values[i] : NaN;
    const shade = Number.isFinite(value)
      ? ramp[clamp(Math.round((value - range[0]) * gain), 0, 255)]
      : undefined;
    const tint = labels?.[i] ? tints[(labels[i] - 1) % tints.length] : undefined;
    const under = shade ?? tint;
    if (!under) continue;
    const over = tint ?? under;
    for (let c = 0; c < 3; c++) rgba[4 * i + c] = under[c] + LABEL_OPACITY * (over[c] - under[c]);
    rgba[4 * i + 3] = used?.[i] === 0 ? LEFT_OUT_ALPHA : 255;
  }
  return rgba;
}
