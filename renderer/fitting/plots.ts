import { displayScale } from '../../core/data/units.ts';
import type { ChannelInfo, Spectrum } from '../../electron/ipc/types.ts';
import type { Plot } from '../views/plot.ts';
import { withUnit } from '../views/scale.ts';

export const positionCount = ({ width, height, frames }: ChannelInfo): number =>
  width * height * frames;

const axisTitle = (unit: string): string => (/^[mk]?eV$/.test(unit) ? 'Energy' : 'x');

export function spectrumPlot({ x, y, unit }: Spectrum, channel: ChannelInfo): Plot {
  const along = displayScale(Math.max(Math.abs(x[0]), Math.abs(x[x.length - 1])), unit);
  const label = positionCount(channel) > 1 ? 'Summed intensity' : 'Intensity';
  return {
    x: withUnit(axisTitle(unit), along.unit),
    y: withUnit(label, channel.unit),
    series: [{ label, x: x.map((at) => at * along.factor), y, style: 'line', colour: '--accent' }],
  };
}
