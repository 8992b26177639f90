import type { Axis } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { checkMapSize } from '../../data/limits.ts';
import { findMarker } from '../bytes.ts';
import { linearAxis } from '../spectra/axes.ts';
import { readAt, type ByteSource } from '../spectra/source.ts';
import { sweepAxis } from '../sweep-table.ts';
import { decodeHeader, headerNumber, splitLines } from '../text.ts';
import { damaged } from './header.ts';
import { unitOf } from './signals.ts';

const HEADER_END = ':HEADER_END:';
const LONGEST_HEADER = 2 ** 20;

export interface GridHeader {
  fields: Record<string, string>;
  dataAt: number;
  width: number;
  height: number;
  points: number;
  /** Titles of the numbers that each pixel stores before its sweeps. */
  parameters: string[];
  parameterCount: number;
  signals: string[];
}

export const listOf = (text = ''): string[] => text.split(';').filter(Boolean);

/** Lines of `Key=value`, with lists in quotes. */
export function readGridHeader(source: ByteSource): GridHeader {
  const head = readAt(source, 0, Math.min(source.size, LONGEST_HEADER));
  const end = findMarker(head, HEADER_END);
  if (end < 0) throw new InputError('the file ends before its header does');
  const entries = splitLines(decodeHeader(head.subarray(0, end))).flatMap((line) => {
    const [, key, value] = /^([^=]+)=(.*)$/.exec(line) ?? [];
    return key ? [[key, value.trim().replace(/^"(.*)"$/, '$1')] as const] : [];
  });
  // A line of the user's comment must not replace a key that has been given already.
  const fields = { ...Object.fromEntries(entries), ...Object.fromEntries(entries.reverse()) };
  const [width, height] = (fields['Grid dim'] ?? '').split('x').map(headerNumber);
  checkMapSize(width, height);
  const [points, parameterCount, sweepBytes] = [
    'Points',
    '# Parameters (4 byte)',
    'Experiment size (bytes)',
  ].map((key) => {
    const count = headerNumber(fields[key]);
    if (!Number.isInteger(count) || count < 1) throw damaged(`it gives no valid "${key}"`);
    return count;
  });
  const signals = listOf(fields.Channels);
  if (sweepBytes !== 4 * points * signals.length) throw damaged('its sizes do not agree');
  const parameters = ['Fixed', 'Experiment'].flatMap((kind) =>
    listOf(fields[`${kind} parameters`]),
  );
  const lineEnd = end + HEADER_END.length;
  const dataAt = lineEnd + (head[lineEnd] === 0x0d ? 2 : 1);
  return { fields, dataAt, width, height, points, parameters, parameterCount, signals };
}

/** A sweep in segments lists each as start, end, two times and steps. Neighbours share a point. */
function segmentPositions({ fields, points }: GridHeader): number[] {
  const key = Object.keys(fields).find((name) => /(^|>)Segment Start/.test(name)) ?? '';
  const segments = listOf(fields[key]).map((segment) => segment.split(',').map(headerNumber));
  const total = segments.reduce((sum, segment) => sum + segment[4] - 1, 1);
  const isValid = ([start, end, , , steps]: number[]): boolean =>
    Number.isFinite(start + end) && Number.isInteger(steps) && steps > 1;
  if (total !== points || !segments.every(isValid)) return [];
  return segments.flatMap(([start, end, , , steps], k) =>
    Array.from({ length: steps }, (_, i) => start + ((end - start) * i) / (steps - 1)).slice(
      k > 0 ? 1 : 0,
    ),
  );
}

/** `recorded` is the swept signal at one pixel, if it was stored as a channel too. */
export function gridSweepAxis(
  header: GridHeader,
  [start, end]: number[],
  recorded: number[] = [],
): Axis {
  const { fields, points } = header;
  const { factor, unit } = unitOf(fields['Sweep Signal'] ?? '');
  if (!/^(MLS|Multi)/i.test(fields.Filetype ?? '')) {
    return linearAxis(points, start * factor, ((end - start) * factor) / (points - 1), unit);
  }
  const positions = [segmentPositions(header).map((x) => x * factor), recorded].find(
    (list) => list.length === points && list.every(Number.isFinite),
  );
  if (positions) return sweepAxis(positions, unit);
  throw new InputError('this Nanonis grid was swept in segments, but does not say in which');
}
