import type { Findings } from '../../findings.ts';
import type { Geometry } from '../../solver/geometry.ts';
import type { LevelSettings, Place } from '../../types.ts';
import type { Measured } from '../measure.ts';
import { pointOf } from '../rasters.ts';
import type { Step } from '../step.ts';

/** All that the diagnostics are drawn from. Heights are standardised. */
export interface Evidence {
  measured: Measured;
  findings: Omit<Findings, 'diagnostics'>;
  step: Step;
  settings: LevelSettings;
}

/** Points `from` up to `to` of some scan lines, as a rectangle of the picture. */
export function placeOfLines(
  frame: Geometry,
  line: number,
  lines: number,
  from = 0,
  to = frame.points,
): Place {
  const [a, b] = [pointOf(frame, from, line), pointOf(frame, to - 1, line + lines - 1)];
  return {
    x: Math.min(a.x, b.x),
    y: Math.min(a.y, b.y),
    width: Math.abs(b.x - a.x) + 1,
    height: Math.abs(b.y - a.y) + 1,
  };
}

export const percent = (share: number): string =>
  `${Number((100 * share).toPrecision(share < 0.1 ? 1 : 2))} %`;
