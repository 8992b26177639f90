import { InputError } from '../../data/errors.ts';
import { findMarker } from '../bytes.ts';
import { Cursor } from '../rhk/cursor.ts';
import { damaged, readId, readList, readText, readValue } from './fields.ts';
import type { Parameters } from './parameters.ts';

/** What was varied while a channel was recorded. */
export interface Ramp {
  unit: string;
  /** One way only. */
  positions: number[];
  /** Whether it then runs back through the same positions. */
  returns: boolean;
}

/** A count n stands for `offset + n * scale` in `unit`. */
export interface Channel {
  scale: number;
  offset: number;
  unit: string;
  /** Whether the fastest ramp is the scanner's x. */
  isImage: boolean;
  ramp: Ramp;
  /** The ramp that takes one step for each run of `ramp`: the scanner's y, for an image. */
  outer?: Ramp;
}

export function describeChannel({ layout }: Parameters, name: string): Channel {
  const part = (tag: string): Uint8Array => {
    const bytes = layout.get(tag);
    if (!bytes) throw damaged('its parameter file does not describe the channels');
    return bytes;
  };
  const list = new Cursor(part('DICT'), 8);
  const readEntry = (): { id: string; parent: string; name: string; detail: string } => ({
    id: readId(list),
    parent: readId(list),
    name: readText(list),
    detail: readText(list),
  });
  const [axes, channels] = [readList(list, readEntry), readList(list, readEntry)];
  const channel = channels.find((entry) => entry.name.toLowerCase() === name.toLowerCase());
  const axis = axes.find(({ id }) => id === channel?.parent);
  if (!channel || !axis) throw damaged(`its parameter file has no channel "${name}"`);
  const isImage = /Scanner::X$/.test(axis.name);
  const outer = isImage ? axes.find(({ id }) => id === axis.parent) : undefined;
  const rampOf = ({ id, detail }: typeof axis): Ramp =>
    readRamp(part('SCAN'), id, detail === 'triangular');
  return {
    ...readTransfer(part('XFER'), channel.id),
    isImage,
    ramp: rampOf(axis),
    outer: outer && rampOf(outer),
  };
}

/** An axis has its id, unit and length, then its positions as counts, then in its unit. */
function readRamp(tables: Uint8Array, id: string, returns: boolean): Ramp {
  const at = findMarker(tables, id);
  if (at < 0) throw damaged('its parameter file lacks the positions of an axis');
  const table = new Cursor(tables, at + id.length);
  const [unit, length] = [readText(table), table.uint32()];
  table.skip(8 * length);
  const size = returns ? length / 2 : length;
  if (!Number.isInteger(size) || size < 1) throw damaged(`an axis has ${length} positions`);
  const positions = Array.from({ length: size }, () => Number(readValue(table)));
  if (!positions.every(Number.isFinite)) throw damaged('an axis has invalid positions');
  return { unit, positions, returns };
}

function readTransfer(bytes: Uint8Array, id: string): Pick<Channel, 'scale' | 'offset' | 'unit'> {
  const list = new Cursor(bytes);
  while (list.left > 0) {
    const [owner, kind, unit] = [readId(list), readText(list), readText(list)];
    const terms = Object.fromEntries(
      readList(list, (): [string, number] => [readText(list), Number(readValue(list))]),
    );
    if (owner !== id) continue;
    const scale = new Map([
      ['TFF_Identity', 1],
      ['TFF_Linear1D', 1 / terms.Factor],
      [
        'TFF_MultiLinear1D',
        (terms.Raw_1 - terms.PreOffset) / terms.NeutralFactor / terms.PreFactor,
      ],
    ]).get(kind);
    if (scale === undefined) {
      throw new InputError(`the Matrix calibration ${JSON.stringify(kind)} cannot be read`);
    }
    const offset = -(terms.Offset ?? 0) * scale;
    if (scale !== 0 && Number.isFinite(scale + offset)) return { scale, offset, unit };
  }
  throw damaged('its parameter file gives no valid scale for the channel');
}
