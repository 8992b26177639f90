import { median } from '../../numerics/statistics.ts';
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
  if (state.lineOffsets.length === 0) return state;
  const residuals = residualsOf(
    levelledOf(frame, state),
    labels.data,
    state.terraces.map(({ loc }) => loc),
  );
  const lineOffsets = state.lineOffsets.map((offset, line) => {
    const [from, to] = [line * frame.points, (line + 1) * frame.points];
    if (usable.subarray(from, to).some((label) => label > 0)) return offset;
    return (
      offset +
      (median(
        residuals.subarray(from, to).filter((_, i) => distance[from + i] >= THIRDS * edgeWidth),
      ) || 0)
    );
  });
  return { ...state, lineOffsets };
}
