import type { Dataset, FileContents } from '../../data/dataset.ts';
import { warning } from '../../data/diagnostic.ts';
import { InputError } from '../../data/errors.ts';
import { axisThrough, linearAxis } from '../spectra/axes.ts';
import { column, type Block } from './lines.ts';

export type Reading = Pick<FileContents, 'channels' | 'diagnostics'>;

/** From "Energy (eV)", "Energy [eV]", "Energy / eV" or "energy_eV". */
export function unitOf(name = ''): string {
  const match = /[([]([^()[\]]*)[)\]]$|\s\/\s?(\S+)$|(?:^|[\s_/])([km]?eV)$/.exec(name);
  const unit = match?.slice(1).find(Boolean)?.trim() ?? '';
  return unit.replace(/^(k?) ?e ?v$/i, (_, kilo) => (kilo ? 'keV' : 'eV'));
}

/** The first column is x and each of the others a channel. A lone column is y. */
export function columnChannels(table: Block, metadata: Dataset['metadata']): Reading {
  const { width, height, names } = table;
  // pandas and R write row numbers in a first column without a name.
  const numbered = width > 2 && names?.[0] === '' && table.values[width] - table.values[0] === 1;
  const xIndex = width === 1 ? -1 : Number(numbered);
  const x = xIndex < 0 ? undefined : column(table, xIndex);
  const placed = (index: number): Float64Array =>
    column(table, index).filter((_, row) => !Number.isNaN(x?.[row]));
  const positions = x && Array.from(placed(xIndex));
  if (positions?.length === 0) throw new InputError('its first column has no x values');
  const axis = positions ? axisThrough(positions, unitOf(names?.[xIndex])) : linearAxis(height);
  const channels = Array.from({ length: width - xIndex - 1 }, (_, i): Dataset => {
    const index = xIndex + 1 + i;
    return {
      name: names?.[index] || `Column ${index + 1}`,
      data: placed(index),
      axes: [axis],
      signal: 'spectrum',
      unit: '',
      metadata,
    };
  });
  const lost = height - axis.size;
  if (!x || lost === 0) return { channels, diagnostics: [] };
  const first = x.findIndex(Number.isNaN) + 1;
  const message =
    lost === 1
      ? `Row ${first} of the numbers has no x value, and is left out.`
      : `${lost} rows of the numbers have no x value, and are left out. The first is row ${first}.`;
  return { channels, diagnostics: [warning('row-without-x', message)] };
}
