import { formatQuantity, shortNumber } from '../../../core/data/units.ts';
import type { HeightStatistics } from '../../../core/numerics/height-statistics.ts';
import { quantityName } from '../../../core/results/quantity-name.ts';
import type { Requests } from '../../../electron/ipc/requests.ts';
import type { ChannelInfo, Layer } from '../../../electron/ipc/types.ts';
import { layerName, needsFit } from '../view-state.ts';
import type { Work } from '../work.ts';

type Viewed = { channel: ChannelInfo; work: Work; layer: Layer };
type Shown = Pick<Requests['profiles'], 'channel' | 'fit' | 'layer'>;

/** The heights under the present view, which are the ones that are measured. */
export function shownHeights({ channel, work, layer }: Viewed): Shown {
  if (!needsFit(layer)) return { channel: channel.id, layer: 'raw' };
  const own = layer === 'background' || layer === 'residual';
  return { channel: channel.id, fit: work.fit?.id, layer: own ? layer : 'levelled' };
}

/** "Levelled height", or "Raw Current": a channel's own name keeps its capitals. */
export function heightsName(
  layer: Shown['layer'],
  channel: Pick<ChannelInfo, 'name' | 'unit' | 'processed'>,
): string {
  return `${layerName(layer, channel)} ${quantityName(channel).replace(/^Height$/, 'height')}`;
}

export const unitsOf = ({
  unit,
  pixelSize,
}: ChannelInfo): { unit: string; distanceUnit: string } => ({
  unit,
  distanceUnit: pixelSize ? 'm' : 'px',
});

/** Each as its name, its value and its meaning. */
export function statisticFacts(
  { sq, sa, ssk, sku, range }: HeightStatistics,
  unit: string,
): string[][] {
  const plain = (value: number): string =>
    Number.isNaN(value) ? '–' : shortNumber(Number(value.toFixed(3)), 4);
  return [
    ['Sq', formatQuantity(sq, unit), 'Root mean square about the mean'],
    ['Sa', formatQuantity(sa, unit), 'Mean distance from the mean'],
    ['Ssk', plain(ssk), 'Skewness: above 0 for peaks, below 0 for pits'],
    ['Sku', plain(sku), 'Kurtosis: 3 for a normal distribution'],
    ['Range', formatQuantity(range, unit), 'Highest less lowest (Sz)'],
  ];
}

export const fitRequest = ({ channel, work }: Viewed): Requests['surface'] | undefined =>
  work.fit && { channel: channel.id, fit: work.fit.id };
