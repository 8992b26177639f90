import type { DataFile, Dataset } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { checkMapSize } from '../../data/limits.ts';
import { readDoubles } from '../bytes.ts';
import { fieldToDataset } from './field.ts';
import { damaged, parseObject, type GwyObject } from './objects.ts';

const MAGIC_BYTES = 4;
const OLD_MAGIC = 'O'.charCodeAt(0);

/** Images are the container's items `/N/data`, where N may start anywhere and have gaps. */
export function readGwy(bytes: Uint8Array): DataFile {
  if (bytes[3] === OLD_MAGIC) {
    throw new InputError('this file is from Gwyddion 1; save it again with a newer Gwyddion');
  }
  const root = parseObject(bytes.subarray(MAGIC_BYTES));
  const keys = [...root.items.keys()];
  const ids = keys
    .flatMap((key) => /^\/(\d+)\/data$/.exec(key)?.[1] ?? [])
    .filter((id) => root.child(`/${id}/data`)?.type === 'GwyDataField')
    .sort((a, b) => Number(a) - Number(b));
  if (ids.length === 0) {
    throw new InputError('the Gwyddion file holds no image; graphs and volume data are not read');
  }
  const channels = ids.map((id) => readChannel(root, id));
  const warnings = channels
    .filter((_, n) => root.child(`/${ids[n]}/mask`))
    .map(({ name }) => `Gwyddion's mask on "${name}" is not applied: masked pixels count as data.`);
  if (keys.some((key) => /^\/(brick|surface|xyz|lawn|sps|0\/graph\/graph)\/\d+$/.test(key))) {
    warnings.push('Only the images were read, not the graphs, spectra, volume or XYZ data.');
  }
  const ranks = channels.map(heightRank);
  const defaultChannel = ranks.indexOf(ranks.reduce((a, b) => Math.max(a, b)));
  return { format: 'Gwyddion GWY', channels, defaultChannel, warnings };
}

function readChannel(root: GwyObject, id: string): Dataset {
  const field = root.child(`/${id}/data`)!;
  const pair = (suffix: string): number[] => ['x', 'y'].map((axis) => field.number(axis + suffix));
  const unit = (key: string): string => field.child(key)?.text('unitstr') ?? '';
  const [width, height] = pair('res');
  checkMapSize(width, height);
  const data = field.items.get('data');
  if (!(data instanceof Uint8Array) || data.length !== 8 * width * height) {
    throw damaged(`the data of channel ${id} do not make ${width} × ${height} pixels`);
  }
  const notes = [...(root.child(`/${id}/meta`)?.items ?? [])];
  return fieldToDataset({
    name: root.text(`/${id}/data/title`) || `Channel ${id}`,
    values: readDoubles(data, 0, width * height, 'float64'),
    pixels: [width, height],
    extent: pair('real'),
    origin: pair('off'),
    lateralUnit: unit('si_unit_xy'),
    valueUnit: unit('si_unit_z'),
    metadata: Object.fromEntries(
      notes.filter((note): note is [string, string] => typeof note[1] === 'string'),
    ),
  });
}

/** Titles are the instruments' own. An amplitude or an error signal may be in metres too. */
function heightRank({ name, unit }: Dataset): number {
  const height = /height|topo|(?<![a-z])z(?![a-z])|zsensor/i.test(name) && !/error/i.test(name);
  const backward = /backward|bwd|retrace/i.test(name);
  return 4 * Number(unit === 'm') + 2 * Number(height) + Number(!backward);
}
