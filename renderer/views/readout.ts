import { displayScale } from '../../core/data/units.ts';
import type { ChannelInfo, Picture } from '../../electron/ipc/types.ts';
import { shortNumber } from '../shell/text.ts';
import { clamp, type XY } from './viewport.ts';

/** To a thousandth of the colour bar, however far from zero the heights lie. */
function formatHeight(value: number, [low, high]: Picture['range'], unit: string): string {
  const scale = displayScale(Math.max(Math.abs(low), Math.abs(high)), unit);
  const digits = Math.ceil(Math.log10(Math.abs(value) / (high - low))) + 3;
  return `${shortNumber(value * scale.factor, clamp(digits || 4, 4, 7))} ${scale.unit}`.trim();
}

/** From the first pixel at the top left, to about a pixel. `width` is the picture's, in pixels. */
function formatPlace({ x, y }: XY, width: number, [perX, perY]: [number, number]): string {
  const { factor, unit } = displayScale(width * perX, 'm');
  const decimals = clamp(Math.ceil(-Math.log10(Math.min(perX, perY) * factor)), 0, 6);
  return `(${[x * perX, y * perY].map((metres) => (metres * factor).toFixed(decimals)).join(', ')} ${unit})`;
}

/** Names the pixel that is drawn under the cursor, and its value. */
export function readout(
  picture: Picture,
  at: XY,
  { unit, pixelSize, symbol = 'z' }: Pick<ChannelInfo, 'unit' | 'pixelSize'> & { symbol?: string },
  nameLabel: (label: number) => string,
): string {
  const { stride, width, values, labels, used } = picture;
  const column = Math.floor(at.x / stride);
  const row = Math.floor(at.y / stride);
  const index = row * width + column;
  const parts = [`x ${column * stride}`, `y ${row * stride}`];
  if (pixelSize)
    parts.push(formatPlace({ x: column * stride, y: row * stride }, width * stride, pixelSize));
  if (values)
    parts.push(
      Number.isFinite(values[index])
        ? `${symbol} ${formatHeight(values[index], picture.range, unit)}`
        : 'no value',
    );
  if (labels) parts.push(labels[index] ? nameLabel(labels[index]) : 'unassigned');
  if (labels?.[index] && used?.[index] === 0) parts.push('left out');
  return parts.join('   ');
}
