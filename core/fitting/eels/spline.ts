import { InputError } from '../../data/errors.ts';
import type { ComponentOptions } from '../types.ts';
import { numberOption, switchOption } from './options.ts';

/** In eV. */
export const [DEFAULT_WIDTH, KNOT_SPACING] = [30, 2];
const [WIDEST, MOST_INTERVALS] = [500, 250];

/** The fine structure: `count` uniform cubic B-splines over `width` eV from the onset. */
export interface Spline {
  width: number;
  count: number;
  /** Where the j-th peaks, in eV above the onset. */
  centre: (j: number) => number;
  basis: (j: number, excess: number) => number;
}

/** The eV that an edge's fine structure takes when it is on: as asked, or as there is room. */
export function widthIn(options: ComponentOptions): number {
  const asked = numberOption(options, 'fineStructureWidth') ?? DEFAULT_WIDTH;
  if (asked > 0 && asked <= WIDEST)
    return Math.max(0, Math.min(asked, numberOption(options, 'fineStructureRoom') ?? Infinity));
  throw new InputError(
    `the fine structure's width must be above 0 and at most ${WIDEST} eV, not ${asked}`,
  );
}

export function splineIn(options: ComponentOptions): Spline {
  const possible = widthIn(options);
  const width = switchOption(options, 'fineStructure') ? possible : 0;
  const spacing = numberOption(options, 'knotSpacing') ?? KNOT_SPACING;
  const intervals = Math.ceil(width / spacing - 1e-9);
  if (!(spacing > 0 && intervals <= MOST_INTERVALS))
    throw new InputError(
      `the option "knotSpacing" must cut the fine structure into 1 to ${MOST_INTERVALS} intervals`,
    );
  return {
    width,
    count: intervals > 0 ? intervals + 3 : 0,
    centre: (j) => ((j - 1) * width) / intervals,
    basis: (j, excess) => {
      const a = Math.abs((excess * intervals) / width - j + 1);
      return a >= 2 ? 0 : a > 1 ? (2 - a) ** 3 / 6 : (4 - 6 * a * a + 3 * a ** 3) / 6;
    },
  };
}
