import type { Dataset, FileContents } from '../../data/dataset.ts';
import { warning } from '../../data/diagnostic.ts';
import { InputError } from '../../data/errors.ts';
import { checkDataLength, readSamples, type SampleFormat } from '../bytes.ts';
import { blankUnscanned, checkPlanes, flip, imageAxes } from '../planes.ts';
import { surplusData } from '../probe-scan.ts';
import { headerNumber } from '../text.ts';
import { toBaseUnit } from '../units.ts';
import { damaged, listSignals, readHeader, type Signal } from './header.ts';
import { frameLocation } from './signals.ts';

const numbers = (text = ''): number[] => text.split(/\s+/).map(headerNumber);

/** Multi-pass scans put the pass before the name, as in `[P1]_Z`. */
const isHeight = ({ name }: Signal): boolean => /^(\[P\d+\][_ ])?Z$/i.test(name);

/** Each picture is stored in the order of acquisition, as floats in the channel's unit. */
export function readNanonis(bytes: Uint8Array): FileContents {
  const { fields, dataAt } = readHeader(bytes);
  const format = sampleFormat(fields.get('SCANIT_TYPE'));
  const signals = listSignals(fields.get('DATA_INFO'));
  const [width, height] = pixelCounts(fields);
  checkPlanes(width, height, signals.length);
  const size = width * height;
  const needed = 4 * size * signals.length;
  checkDataLength(bytes.length - dataAt, needed);
  const slow = fields.get('SCAN_DIR')?.toLowerCase();
  if (slow !== 'up' && slow !== 'down') throw damaged('its scan direction is neither up nor down');

  const planes = signals.map((_, k) => readSamples(bytes, dataAt + 4 * size * k, size, format));
  for (const direction of ['Forward', 'Backward']) {
    const together = planes.filter((_, k) => signals[k].direction === direction);
    const heights = planes.find(
      (_, k) => signals[k].direction === direction && isHeight(signals[k]),
    );
    blankUnscanned(together, width, heights);
  }

  const [rangeX, rangeY] = numbers(fields.get('SCAN_RANGE'));
  const [centreX, centreY] = numbers(fields.get('SCAN_OFFSET'));
  const comment = fields.get('COMMENT');
  const metadata = { ...Object.fromEntries(fields), ...(comment && { comment }) };
  const channels = signals.map(({ name, unit, direction }, k): Dataset => {
    const backward = direction === 'Backward';
    flip(planes[k], width, { x: backward, y: slow === 'up' });
    return {
      name: `${name} (${direction})`,
      ...toBaseUnit(planes[k], unit),
      axes: imageAxes(width, height, [rangeX / width, rangeY / height]),
      signal: 'image',
      scan: `${backward ? 'r' : 'l'}${slow === 'up' ? 'b' : 't'}x`,
      ...frameLocation(centreX, centreY, headerNumber(fields.get('SCAN_ANGLE'))),
      metadata,
    };
  });

  const diagnostics = [];
  if (!signals.some(isHeight))
    diagnostics.push(
      warning('no-height-channel', 'The file has no Z channel, so it may hold no heights.'),
    );
  if (bytes.length - dataAt - needed >= 4 * width) diagnostics.push(surplusData());
  const forward = signals.findIndex((signal) => isHeight(signal) && signal.direction === 'Forward');
  const defaultChannel = forward >= 0 ? forward : Math.max(0, signals.findIndex(isHeight));
  return { format: 'Nanonis SXM', channels, defaultChannel, diagnostics };
}

function sampleFormat(stated = 'FLOAT MSBFIRST'): SampleFormat {
  const order = /^FLOAT\s+([ML])SBFIRST$/.exec(stated)?.[1];
  if (!order)
    throw new InputError(`Nanonis data of the type "${stated.slice(0, 40)}" are not supported`);
  return { type: 'float32', littleEndian: order === 'L' };
}

/** Width, then height. Version 1 gives them the other way round. */
function pixelCounts(fields: Map<string, string>): number[] {
  const counts = numbers(fields.get('SCAN_PIXELS'));
  if (counts.length !== 2 || counts.some(Number.isNaN)) throw damaged('it gives no size in pixels');
  return fields.get('NANONIS_VERSION') === '1' ? counts.reverse() : counts;
}
