import type { Dataset, FileContents } from '../../data/dataset.ts';
import { warning } from '../../data/diagnostic.ts';
import { InputError } from '../../data/errors.ts';
import { metresPer } from '../../data/units.ts';
import { checkMapSize } from '../../data/limits.ts';
import { assembleScan, type Picture } from '../probe-scan.ts';
import { siUnit } from '../units.ts';
import { readPages, type Page } from './pages.ts';
import { spectraOf } from './spectra.ts';

const FORMAT = 'RHK SM4';
const DIRECTIONS = ['Forward', 'Backward', 'Up', 'Down'];

/** The images come first, then the spectra. */
export function readSm4(bytes: Uint8Array): FileContents {
  const { pages, others } = readPages(bytes);
  if (pages.length === 0) throw new InputError('this RHK file holds neither images nor spectra');
  const images = pages.filter(({ isImage }) => isImage);
  const scan: FileContents =
    images.length > 0
      ? assembleScan(FORMAT, images.map(toPicture))
      : { format: FORMAT, channels: [], defaultChannel: 0, diagnostics: [] };
  const scanAngle = (images[0] ?? pages[0]).numbers.Angle || 0;
  const spectra = pages
    .filter(({ isImage }) => !isImage)
    .flatMap((page) => spectraOf(page, scanAngle));
  if (others > 0) {
    const message = `Pages that are neither images nor spectra were left out: ${others} in all.`;
    scan.diagnostics.push(warning('data-not-read', message));
  }
  const placed = scan.channels.map((channel, k) => ({ ...channel, ...frameOf(images[k]) }));
  return { ...scan, channels: withDistinctNames([...placed, ...spectra]) };
}

function toPicture(page: Page): Picture {
  const { width, height, stored, direction, numbers, metadata } = page;
  checkMapSize(width, height);
  const { factor, unit } = siUnit(metadata['Z unit'] ?? '');
  const upward = numbers['Y scale'] > 0;
  const label = metadata.Label ?? 'Image';
  return {
    name: direction in DIRECTIONS ? `${label} (${DIRECTIONS[direction]})` : label,
    stored,
    width,
    // Both directions are stored from right to left.
    mirrored: { x: true, y: upward },
    scale: numbers['Z scale'] * factor,
    offset: numbers['Z offset'] * factor,
    unit,
    pixel: ['X', 'Y'].map(
      (side) =>
        Math.abs(numbers[`${side} scale`]) * (metresPer(metadata[`${side} unit`] ?? '') ?? NaN),
    ),
    isHeight: page.isHeight && unit === 'm',
    ...((direction === 0 || direction === 1) && { backward: direction === 1, upward }),
    metadata,
  };
}

/** With x rising along the stored rows, the picture would be a mirror image of its frame. */
function frameOf({ numbers, metadata }: Page): Pick<Dataset, 'location'> {
  const { 'X offset': x, 'Y offset': y, Angle: angle } = numbers;
  const known = Number.isFinite(x + y + angle) && metadata['X unit'] === 'm';
  return known && numbers['X scale'] < 0 ? { location: { centre: [x, y], angle } } : {};
}

function withDistinctNames(channels: Dataset[]): Dataset[] {
  const seen = new Map<string, number>();
  return channels.map((channel) => {
    const count = (seen.get(channel.name) ?? 0) + 1;
    seen.set(channel.name, count);
    return count > 1 ? { ...channel, name: `${channel.name} ${count}` } : channel;
  });
}
