import type { Dataset, FileContents } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { axisThrough, linearAxis } from '../spectra/axes.ts';
import { decodeText } from '../text.ts';
import { describesMatrix, matrixChannel } from './matrix.ts';
import { MOST_COLUMNS, parseTable, type Table } from './parse.ts';

/** JavaScript holds no longer text. */
const MOST_BYTES = 500e6;
const MOST_UNNAMED_COLUMNS = 8;

/** The header's `key: value` and `key = value` lines. */
function metadataOf(header: string[]): Record<string, string> {
  const entries = header.flatMap((line) => {
    const plain = line.replaceAll('"', '').replace(/^[\s#%!/]+|(?<![\s,;])[\s,;]+$/g, '');
    const at = plain.search(/[:=]/);
    return at > 0 ? [[plain.slice(0, at).trim(), plain.slice(at + 1).trim()]] : [];
  });
  return Object.fromEntries(entries);
}

function column({ width, height, values }: Table, index: number): Float64Array {
  return new Float64Array(height).map((_, row) => values[row * width + index]);
}

/** Without a header to say so, columns are a long, narrow table whose first one runs one way. */
function holdsColumns(table: Table): boolean {
  const { width, height, names } = table;
  if (width <= 2) return true;
  const x = column(table, 0);
  const runsOneWay = x.every((value, i) => i === 0 || (value - x[i - 1]) * (x[1] - x[0]) > 0);
  if (names) return width <= MOST_UNNAMED_COLUMNS || (runsOneWay && width <= MOST_COLUMNS);
  return runsOneWay && width <= MOST_UNNAMED_COLUMNS && height > 2 * width;
}

/** From "Energy (eV)", "Energy [eV]", "Energy / eV" or "energy_eV". */
function unitOf(name = ''): string {
  const match = /[([]([^()[\]]*)[)\]]$|\s\/\s?(\S+)$|(?:^|[\s_/])([km]?eV)$/.exec(name);
  const unit = match?.slice(1).find(Boolean)?.trim() ?? '';
  return unit.replace(/^(k?) ?e ?v$/i, (_, kilo) => (kilo ? 'keV' : 'eV'));
}

/** The first column is x and each of the others a channel. A lone column is y. */
function columnChannels(table: Table, metadata: Record<string, string>): Dataset[] {
  const { width, height, names } = table;
  // pandas and R write row numbers in a first column without a name.
  const numbered = width > 2 && names?.[0] === '' && table.values[width] - table.values[0] === 1;
  const xIndex = width === 1 ? -1 : Number(numbered);
  const x = xIndex < 0 ? undefined : Array.from(column(table, xIndex));
  if (x?.some(Number.isNaN)) {
    throw new InputError(`row ${x.findIndex(Number.isNaN) + 1} of its numbers has no x value`);
  }
  const axis = x ? axisThrough(x, unitOf(names?.[xIndex])) : linearAxis(height);
  return Array.from({ length: width - xIndex - 1 }, (_, i) => {
    const index = xIndex + 1 + i;
    return {
      name: names?.[index] || `Column ${index + 1}`,
      data: column(table, index),
      axes: [axis],
      signal: 'spectrum',
      unit: '',
      metadata,
    };
  });
}

export function readTable(bytes: Uint8Array): FileContents {
  if (bytes.length > MOST_BYTES) throw new InputError('a text file may have 500 MB at most');
  const table = parseTable(decodeText(bytes));
  const metadata = metadataOf(table.header);
  const file = { defaultChannel: 0, diagnostics: table.diagnostics };
  if (describesMatrix(metadata) || !holdsColumns(table)) {
    return { format: 'Text matrix', channels: [matrixChannel(table, metadata)], ...file };
  }
  return { format: 'Text columns', channels: columnChannels(table, metadata), ...file };
}
