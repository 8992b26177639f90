import type { Dataset, FileContents } from '../../data/dataset.ts';
import { warning } from '../../data/diagnostic.ts';
import { InputError } from '../../data/errors.ts';
import { linearAxis } from '../spectra/axes.ts';
import { cellsOf, readColumns, sweepAxis } from '../sweep-table.ts';
import { decodeText, headerNumber, splitLines } from '../text.ts';
import { damaged } from './header.ts';
import { mainSignal, unitOf } from './signals.ts';

/** Lines of key and value, `[DATA]`, a line of titles, then a row for each point of the sweep. */
export function readNanonisSweep(bytes: Uint8Array): FileContents {
  const text = decodeText(bytes);
  const separator = /[\t,;]/.exec(text)?.[0] ?? '\t';
  const lines = splitLines(text);
  const marker = lines.findIndex((line) => /^"?\[DATA\]/.test(line));
  const titlesAt = lines.findIndex((line, n) => n > marker && /[^\s,;]/.test(line));
  if (marker < 0 || titlesAt < 0) throw new InputError('the file ends before its header does');
  const entries = lines.slice(0, marker).map((line) => cellsOf(line, separator));
  const fields: Record<string, string> = Object.fromEntries(
    entries.filter(([key]) => key).map(([key, ...value]) => [key, value.join(separator)]),
  );
  const comment = fields.Comment01 || fields.Comment;
  const metadata = { ...fields, ...(comment && { comment }) };
  const titles = cellsOf(lines[titlesAt], separator);
  const columns = readColumns(lines.slice(titlesAt + 1), separator, titles.length);

  // A history has no swept column: its rows are a fixed time apart.
  const period = headerNumber(fields['Sample Period (ms)']) * 1e-3;
  const isHistory = period > 0 || /^history/i.test(fields.Experiment ?? '');
  const first = titles.length === 1 || (isHistory && !/\btime\b/i.test(titles[0])) ? 0 : 1;
  const isPlaced = (_: number, row: number): boolean => !first || !Number.isNaN(columns[0][row]);
  const swept = unitOf(titles[0]);
  const positions = Array.from(columns[0].filter(isPlaced), (x) => x * swept.factor);
  if (positions.length === 0) throw damaged('its sweep has no points');
  const axis = first
    ? sweepAxis(positions, swept.unit)
    : linearAxis(positions.length, 0, period, 's');

  const [x, y] = ['X (m)', 'Y (m)'].map((key) => headerNumber(fields[key]));
  const channels = titles.slice(first).map((name, k): Dataset => {
    const { factor, unit } = unitOf(name);
    return {
      name,
      data: columns[first + k].filter(isPlaced).map((value) => value * factor),
      axes: [axis],
      signal: 'spectrum',
      unit,
      binned: false,
      ...(Number.isFinite(x + y) && { location: { points: [[x, y]] } }),
      metadata,
    };
  });
  const unplaced = columns[0].length - positions.length;
  const message = `${unplaced} rows have no value of "${titles[0]}" and are left out.`;
  return {
    format: 'Nanonis DAT',
    channels,
    defaultChannel: mainSignal(titles.slice(first), first ? titles[0] : ''),
    diagnostics: unplaced > 0 ? [warning('data-not-read', message)] : [],
  };
}
