import type { Axis, Dataset, FileContents, FileDiagnostic } from '../../data/dataset.ts';
import { warning } from '../../data/diagnostic.ts';
import { InputError } from '../../data/errors.ts';
import { axisThrough, followsAxis, linearAxis } from '../spectra/axes.ts';
import { decodeText, splitLines } from '../text.ts';
import { toBaseUnit } from '../units.ts';
import { recording } from './acquisition.ts';
import { emsaNumber, parseHeader, parseValues, type Keywords } from './parse.ts';

/** Writers miscount by one, or pad the last line, which holds up to five values. */
const MOST_EXTRA_POINTS = 5;
/** Printed x values are rounded; within this part of a channel they count as evenly spaced. */
const ROUNDING = 0.05;

function checkCount(found: number, stated: number, paired: boolean): FileDiagnostic[] {
  if (found === 0) throw new InputError('the file holds no data');
  if (found === stated || Number.isNaN(stated)) return [];
  const cause = `the header gives ${stated} points, but the file holds ${found}`;
  // Without x values, a lost or added point would shift every energy after it.
  if (!paired && (found < stated || found > stated + MOST_EXTRA_POINTS))
    throw new InputError(cause);
  return [warning('wrong-point-count', `NPOINTS is wrong: ${cause}. All were read.`)];
}

function statedAxis(keywords: Keywords, size: number, diagnostics: FileDiagnostic[]): Axis {
  const [offset, scale] = ['OFFSET', 'XPERCHAN'].map((key) => emsaNumber(keywords[key]));
  if (!scale)
    diagnostics.push(
      warning('uncalibrated-axis', 'The header has no valid XPERCHAN, so x is the channel number.'),
    );
  else if (Number.isNaN(offset))
    diagnostics.push(
      warning('missing-axis-offset', 'The header has no valid OFFSET, so x starts at 0.'),
    );
  return linearAxis(size, offset, scale, keywords.XUNITS);
}

function listedAxis(keywords: Keywords, x: number[], diagnostics: FileDiagnostic[]): Axis {
  const unit = keywords.XUNITS ?? '';
  const stated = { ...statedAxis(keywords, x.length, []), unit };
  if (followsAxis(x, stated, ROUNDING)) return stated;
  const { values, ...line } = axisThrough(x, unit);
  if (followsAxis(x, line, ROUNDING)) return line;
  diagnostics.push(
    warning('uneven-axis', 'The x values are not evenly spaced; they are used as listed.'),
  );
  const isNominal = Math.abs(stated.scale / line.scale - 1) < 0.1;
  return { ...line, ...(isNominal && { scale: stated.scale }), values };
}

/** EMSA/MAS, ISO 22029: lines of `#KEYWORD : value`, with the data after `#SPECTRUM`. */
export function readEmsa(bytes: Uint8Array): FileContents {
  const lines = splitLines(decodeText(bytes)).map((line) => line.trim());
  const start = lines.findIndex((line) => /^#\s*SPECTRUM\s*(:|$)/i.test(line));
  if (start < 0) throw new InputError('the file is cut short: it has no #SPECTRUM line');
  const end = lines.findIndex((line) => /^#\s*ENDOFDATA/i.test(line));
  const header = parseHeader(lines.slice(0, start));
  const { keywords } = header;
  const type = keywords.DATATYPE?.toUpperCase();
  if (type !== 'Y' && type !== 'XY') throw new InputError('its DATATYPE is neither Y nor XY');
  const perPoint = type.length;
  const stated = emsaNumber(keywords.NPOINTS);
  const body = lines.slice(start + 1, end < 0 ? undefined : end);
  const values = parseValues(body, start + 2, stated * perPoint);
  if (end < 0 && (values.length !== stated * perPoint || lines.at(-1) !== '')) {
    throw new InputError('the file is cut short: it has no #ENDOFDATA line');
  }
  if (values.length % perPoint !== 0) throw new InputError('one of its x values has no y value');

  const paired = type === 'XY';
  const diagnostics = checkCount(values.length / perPoint, stated, paired);
  const data = Float64Array.from(paired ? values.filter((_, i) => i % 2 === 1) : values);
  const x = values.filter((_, i) => i % 2 === 0);
  const dataset: Dataset = {
    name: keywords.TITLE || 'Spectrum',
    ...toBaseUnit(data, keywords.YUNITS ?? ''),
    axes: [
      paired
        ? listedAxis(keywords, x, diagnostics)
        : statedAxis(keywords, data.length, diagnostics),
    ],
    signal: 'spectrum',
    ...recording(header),
    metadata: keywords,
  };
  return { format: 'EMSA', channels: [dataset], defaultChannel: 0, diagnostics };
}
