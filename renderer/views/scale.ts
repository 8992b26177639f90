import { displayScale } from '../../core/data/units.ts';
import type { ChannelInfo } from '../../electron/ipc/types.ts';
import { shortNumber } from '../shell/text.ts';

export { roundTicks, scaleBar, withUnit } from '../../core/figures/scales.ts';

export function describeSize({ width, height, frames, points, pixelSize }: ChannelInfo): string[] {
  const counts = [
    ...(points && width * height * frames === 1 ? [] : [`${width} × ${height} px`]),
    ...(frames > 1 ? [`${frames} frames`] : []),
    ...(points ? [`${points} points`] : []),
  ];
  if (!pixelSize) return counts;
  const { factor, unit } = displayScale(width * pixelSize[0], 'm');
  const side = (metres: number): string => shortNumber(metres * factor, 4);
  return [...counts, `${side(width * pixelSize[0])} × ${side(height * pixelSize[1])} ${unit}`];
}
