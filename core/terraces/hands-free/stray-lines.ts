import { median } from '../../numerics/statistics.ts';
import { range } from '../../numerics/vectors.ts';
import { THIRDS } from '../interior.ts';
import type { Frame } from '../solver/frame.ts';
import { levelledOf } from '../solver/line-background.ts';
import type { State } from '../solver/state.ts';
import { residualsOf } from './terrace-map.ts';
import type { Surroundings } from './usable.ts';

/** Gives an offset to the lines that the fit left out whole, so that they too come out level. */
export function withStrayLinesLevelled(
  frame: Frame,
  state: State,
  usable: Uint16Array,
  { labels, distance, edgeWidth }: Surroundings,
): State {
  const { points } = frame;
  const isStray = (line: number): boolean =>
    !usable.subarray(line * points, (line + 1) * points).some(Boolean);
  const strays = range(state.lineOffsets.length).filter(isStray);
  if (strays.length === 0) return state;
  const levelled = levelledOf(frame, state);
  const heights = state.terraces.map(({ loc }) => loc);
  const lineOffsets = [...state.lineOffsets];
  for (const line of strays) {
    const [from, to] = [line * points, (line + 1) * points];
    const residuals = residualsOf(
      levelled.subarray(from, to),
      labels.data.subarray(from, to),
      heights,
    );
    lineOffsets[line] +=
      median(residuals.filter((_, i) => distance[from + i] >= THIRDS * edgeWidth)) || 0;
  }
  return { ...state, lineOffsets };
}
