import type { Dataset, FileContents, FileDiagnostic } from '../../data/dataset.ts';
import { warning } from '../../data/diagnostic.ts';
import { InputError } from '../../data/errors.ts';
import { checkMapSize } from '../../data/limits.ts';
import { readDoubles } from '../bytes.ts';
import { siUnit } from '../units.ts';
import { fieldToDataset, MISSING_KEY } from './field.ts';
import { damaged, parseObject, type GwyObject } from './objects.ts';

const MAGIC_BYTES = 4;
const OLD_MAGIC = 'O'.charCodeAt(0);

/** Images are the container's items `/N/data`, where N may start anywhere and have gaps. */
export function readGwy(bytes: Uint8Array): FileContents {
  const old = bytes[3] === OLD_MAGIC;
  const root = parseObject(bytes.subarray(MAGIC_BYTES), old);
  const keys = [...root.items.keys()];
  const ids = keys
    .flatMap((key) => /^\/(\d+)\/data$/.exec(key)?.[1] ?? [])
    .filter((id) => root.child(`/${id}/data`)?.type === 'GwyDataField')
    .sort((a, b) => Number(a) - Number(b));
  if (ids.length === 0) {
    throw new InputError('the Gwyddion file holds no image; graphs and volume data are not read');
  }
  const channels = ids.map((id) => readChannel(root, id));
  const diagnostics = channels.flatMap((channel, n) => [
    ...applyMask(channel, root.child(`/${ids[n]}/mask`)),
    ...(old ? [] : prefixWarnings(channel.name, root.child(`/${ids[n]}/data`)!)),
  ]);
  if (keys.some((key) => /^\/(brick|surface|xyz|lawn|sps|0\/graph\/graph)\/\d+$/.test(key))) {
    diagnostics.push(
      warning(
        'data-not-read',
        'Only the images were read, not the graphs, spectra, volume or XYZ data.',
      ),
    );
  }
  const ranks = channels.map(heightRank);
  const defaultChannel = ranks.indexOf(ranks.reduce((a, b) => Math.max(a, b)));
  return { format: 'Gwyddion GWY', channels, defaultChannel, diagnostics };
}

function readChannel(root: GwyObject, id: string): Dataset {
  const field = root.child(`/${id}/data`)!;
  const pair = (suffix: string): number[] => ['x', 'y'].map((axis) => field.number(axis + suffix));
  const [lateralUnit, valueUnit] = statedUnits(field).map((stated) => siUnit(stated).unit);
  return fieldToDataset({
    name: root.text(`/${id}/data/title`) || `Channel ${id}`,
    values: valuesOf(field),
    pixels: pair('res'),
    extent: pair('real'),
    origin: pair('off'),
    lateralUnit,
    valueUnit,
    metadata: metadataOf(root, id),
  });
}

/** Numbers are in base units, whatever prefix these carry: Gwyddion 1 kept the one it displayed. */
function statedUnits(field: GwyObject): string[] {
  return ['si_unit_xy', 'si_unit_z'].map((key) => field.child(key)?.text('unitstr') ?? '');
}

/** Only other programs write a prefix into today's format, and they may have meant it. */
function prefixWarnings(name: string, field: GwyObject): FileDiagnostic[] {
  return [...new Set(statedUnits(field))]
    .filter((stated) => siUnit(stated).factor !== 1)
    .map((stated) =>
      warning(
        'unit-prefix-ignored',
        `"${name}" names the unit ${stated}. As in Gwyddion, its numbers are taken to be in ${siUnit(stated).unit}: check the scale.`,
        { channel: name },
      ),
    );
}

function valuesOf(field: GwyObject): Float64Array {
  const [width, height] = [field.number('xres'), field.number('yres')];
  checkMapSize(width, height);
  const data = field.items.get('data');
  if (!(data instanceof Uint8Array) || data.length !== 8 * width * height) {
    throw damaged(`the data of a channel do not make ${width} × ${height} pixels`);
  }
  return readDoubles(data, 0, width * height, 'float64');
}

/** Gwyddion 1 has one set of notes, as the items `/meta/NAME`. */
function metadataOf(root: GwyObject, id: string): Record<string, string> {
  const shared = [...root.items].filter(([key]) => key.startsWith('/meta/'));
  const notes = [...shared, ...(root.child(`/${id}/meta`)?.items ?? [])];
  return Object.fromEntries(
    notes.flatMap(([key, item]) =>
      typeof item === 'string' ? [[key.replace(/^\/meta\//, ''), item]] : [],
    ),
  );
}

/**
 * Gwyddion fills unscanned lines with invented values and masks them, so wholly masked lines at
 * either end become NaN. Any other mask may mark what is wanted or what is not.
 */
function applyMask({ name, data, axes, metadata }: Dataset, field?: GwyObject): FileDiagnostic[] {
  if (!field) return [];
  const mask = valuesOf(field);
  const width = axes[1].size;
  if (mask.length !== data.length) throw damaged('a mask has another size than its channel');
  if (metadata[MISSING_KEY]) {
    mask.forEach((masked, n) => masked && (data[n] = NaN));
    return [];
  }
  const [first, last] = [mask.indexOf(0), mask.lastIndexOf(0)];
  const [start, end] =
    first < 0 ? [0, mask.length] : [first - (first % width), last - (last % width) + width];
  data.fill(NaN, 0, start).fill(NaN, end);
  const diagnostics = [];
  if (end - start < mask.length) {
    diagnostics.push(
      warning(
        'masked-lines-unscanned',
        `The wholly masked lines at the ends of "${name}" are taken as unscanned.`,
        { channel: name },
      ),
    );
  }
  if (mask.subarray(start, end).some(Boolean)) {
    diagnostics.push(
      warning('mask-ignored', `Pixels under Gwyddion's mask on "${name}" count as data.`, {
        channel: name,
      }),
    );
  }
  return diagnostics;
}

/** Titles are the instruments' own. An amplitude or an error signal may be in metres too. */
function heightRank({ name, unit }: Dataset): number {
  const height =
    /levelled|height|topo|(?<![a-z])z(?![a-z])|zsensor/i.test(name) && !/error/i.test(name);
  const backward = /backward|bwd|retrace/i.test(name);
  return 4 * Number(unit === 'm') + 2 * Number(height) + Number(!backward);
}
