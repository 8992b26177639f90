import type { FileContents } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { checkPlanes } from '../planes.ts';
import { assembleScan, either, type Picture } from '../probe-scan.ts';
import { parseSections, sectionMetadata } from '../sections.ts';
import { siUnit } from '../units.ts';
import { damaged, readDirectories, type Directory } from './directory.ts';
import { readLayout, type Layout } from './layout.ts';
import { pageMetadata } from './metadata.ts';
import { checkTotalSize, readPlanes } from './pixels.ts';
import { SAMPLE_FORMAT, TAG } from './tags.ts';

/** Tags of the first page, whose picture is a thumbnail. */
const GRID = {
  width: TAG.jpkGridWidth,
  height: 0x8043,
  reflected: 0x8045,
  columns: 0x8046,
  rows: 0x8047,
  lineRate: 0x8049,
  slowDirection: 0x804b,
};
const SCAN_TEXTS = {
  'Software version': 0x8000,
  Started: 0x8003,
  Name: 0x8004,
  Ended: 0x8006,
  'Feedback mode': 0x8030,
};

/** Tags of each later page. */
const CHANNEL = {
  id: 0x8050,
  retrace: 0x8051,
  title: 0x8052,
  settings: 0x8053,
  slots: 0x8080,
  defaultSlot: 0x8081,
};

/** Tags of a channel's first calibration slot; each further slot is `SLOT_STRIDE` higher. */
const SLOT = {
  name: 0x8090,
  encoding: 0x80a1,
  unit: 0x80a2,
  scaling: 0x80a3,
  scale: 0x80a4,
  offset: 0x80a5,
};
const SLOT_STRIDE = 0x30;

/** Each page after the first is a channel of integers, read through its default calibration. */
export async function readJpk(bytes: Uint8Array): Promise<FileContents> {
  const [scan, ...others] = readDirectories(bytes);
  const pages = others.filter((page) => page.fields.has(CHANNEL.id));
  const layouts = pages.map(readLayout);
  for (const { width, height } of layouts) checkPlanes(width, height, layouts.length);
  checkTotalSize(layouts, bytes.length);
  const pictures: Picture[] = [];
  for (const layout of layouts) pictures.push(await readChannel(layout, scan));
  return assembleScan('JPK', pictures);
}

async function readChannel(layout: Layout, scan: Directory): Promise<Picture> {
  const { directory: page, width, height } = layout;
  const title = page.text(CHANNEL.title) || page.text(CHANNEL.id);
  const slot = defaultSlot(page, title);
  const scaling = page.text(SLOT.scaling + slot);
  const linear = scaling === 'LinearScaling';
  if (!linear && scaling !== 'NullScaling') {
    throw new InputError(`the JPK calibration "${scaling.slice(0, 40)}" is not supported`);
  }
  const { factor, unit } = siUnit(page.text(SLOT.unit + slot));
  // The slot says whether the integers are signed, also where the TIFF's own tag is absent.
  const signed = /^Signed/.test(page.text(SLOT.encoding + slot));
  const stated = page.fields.has(TAG.sampleFormat) || !signed;
  const sampleFormat = stated ? layout.sampleFormat : SAMPLE_FORMAT.signed;
  const [values] = await readPlanes([{ ...layout, sampleFormat }]);
  const backward = page.number(CHANNEL.retrace, 0) !== 0;
  const reflected = scan.number(GRID.reflected, 0) !== 0;
  const upward = either(scan.text(GRID.slowDirection), 'bottomup', 'topdown');
  return {
    name: `${title} (${backward ? 'retrace' : 'trace'})`,
    stored: new Float64Array(values),
    width,
    mirrored: { x: false, y: !reflected },
    scale: factor * (linear ? page.number(SLOT.scale + slot) : 1),
    offset: factor * (linear ? page.number(SLOT.offset + slot) : 0),
    unit,
    // A stopped scan has fewer rows than its grid.
    pixel: [
      scan.number(GRID.width) / scan.number(GRID.columns, width),
      scan.number(GRID.height) / scan.number(GRID.rows, height),
    ],
    isHeight: /height/i.test(page.text(CHANNEL.id)),
    backward,
    upward: reflected ? undefined : upward,
    metadata: {
      ...pageMetadata(scan, SCAN_TEXTS),
      'Line length': `${scan.number(GRID.width)} m`,
      ...(scan.fields.has(GRID.lineRate) && { 'Scan rate': `${scan.number(GRID.lineRate)} Hz` }),
      Calibration: page.text(SLOT.name + slot),
      ...sectionMetadata(parseSections(page.text(CHANNEL.settings), /^([^:]+):(.*)$/)),
    },
  };
}

/** How far the default slot's tags lie above those of the first. */
function defaultSlot(page: Directory, title: string): number {
  const name = page.text(CHANNEL.defaultSlot);
  const slots = page.number(CHANNEL.slots, 0);
  for (let k = 0; k < slots && page.fields.has(SLOT.name + k * SLOT_STRIDE); k++) {
    if (page.text(SLOT.name + k * SLOT_STRIDE) === name) return k * SLOT_STRIDE;
  }
  throw damaged(`the JPK channel "${title}" lacks its default calibration`);
}
