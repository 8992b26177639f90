import type { FileContents, FileDiagnostic } from '../../data/dataset.ts';
import { info } from '../../data/diagnostic.ts';
import { InputError } from '../../data/errors.ts';
import { shortNumber } from '../../data/units.ts';
import type { ReadContext } from '../format.ts';
import { assumedSignal } from '../signal.ts';
import { decodeText } from '../text.ts';
import { columnChannels } from './columns.ts';
import { findLayout, type Layout } from './layout.ts';
import { describesMatrix, matrixChannel } from './matrix.ts';
import { parseTable } from './parse.ts';
import { gridChannels } from './xyz.ts';

/** JavaScript holds no longer text. */
const MOST_BYTES = 500e6;

/** The header's `key: value` and `key = value` lines. */
function metadataOf(header: string[]): Record<string, string> {
  const entries = header.flatMap((line) => {
    const plain = line.replaceAll('"', '').replace(/^[\s#%!/]+|(?<![\s,;])[\s,;]+$/g, '');
    const at = plain.search(/[:=]/);
    return at > 0 ? [[plain.slice(0, at).trim(), plain.slice(at + 1).trim()]] : [];
  });
  return Object.fromEntries(entries);
}

const READINGS: Record<Layout['kind'], string> = {
  columns: 'The table is read as spectra, with x in its first column.',
  rows: 'The table is read as spectra, with x in its first row.',
  matrix: 'The table is read as a picture.',
  grid: 'The table is read as the x, y and z of a picture.',
};

function indexNote(top: unknown, left: unknown): FileDiagnostic[] {
  if (!top && !left) return [];
  const lines = top && left ? 'row and column are' : top ? 'row is' : 'column is';
  return [info('index-not-data', `The first ${lines} taken as positions, not as values.`)];
}

export function readTable(
  bytes: Uint8Array,
  _name?: string,
  { signal }: ReadContext = {},
): FileContents {
  if (bytes.length > MOST_BYTES) throw new InputError('a text file may have 500 MB at most');
  const table = parseTable(decodeText(bytes));
  const metadata = metadataOf(table.header);
  const layout = findLayout(table, describesMatrix(metadata), signal);
  const file = (
    format: string,
    channels: FileContents['channels'],
    more: FileDiagnostic[],
  ): FileContents => {
    const assumed =
      layout.doubt && !signal
        ? [assumedSignal(channels[0].signal, layout.doubt, READINGS[layout.kind])]
        : [];
    return {
      format,
      channels,
      defaultChannel: 0,
      diagnostics: [...table.diagnostics, ...assumed, ...more],
    };
  };
  if (layout.kind === 'matrix') {
    const { matrix } = layout;
    return file(
      'Text matrix',
      [matrixChannel(matrix, metadata)],
      indexNote(matrix.top, matrix.left),
    );
  }
  if (layout.kind === 'grid') {
    const channels = gridChannels(layout.block, layout.grid, metadata);
    const steps = [layout.grid.x, layout.grid.y]
      .map(({ step }) => shortNumber(step, 6))
      .join(' by ');
    const note = `The points are ${steps} apart, but the file gives no unit, so the pixel size is not set.`;
    return file(
      'XYZ text',
      channels,
      channels[0].axes[0].unit ? [] : [info('uncalibrated-axis', note)],
    );
  }
  const { channels, diagnostics } = columnChannels(layout.block, metadata);
  return file('Text columns', channels, diagnostics);
}
