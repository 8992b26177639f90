import { categoryColour } from '../../../core/figures/colours.ts';
import type { PictureMarks } from '../../../core/figures/marks.ts';
import type { Measures } from './measures.ts';

/** Profiles have letters, since the terraces have numbers. */
export const profileLetter = (index: number): string => String.fromCharCode(65 + index);

export const profileMarks = ({ profiles }: Measures): PictureMarks['profiles'] =>
  profiles.map(({ from, to, width }, k) => ({
    from,
    to,
    width,
    colour: categoryColour(k),
    label: profileLetter(k),
  }));
