// An SM4 file is a tree of objects, each listed by its kind, offset and size.
import { InputError } from '../../data/errors.ts';
import { checkDataLength, readDoubles } from '../bytes.ts';
import { Cursor } from './cursor.ts';

const OBJECT = { index: 1, indexArray: 2, header: 3, data: 4, positions: 8, strings: 10 };
const [IMAGE_DATA, LINE_DATA] = [0, 1];
const TOPOGRAPHIC_PAGE = 1;
/** Kinds of line that are computed, not sampled, and so stored as floats. */
const FLOAT_LINES = [1, 6, 9, 10, 11, 13, 18, 19, 21, 22];
const MOST_PAGES = 1024;
const MOST_OBJECTS = 1024;
/** Each spectrum has its time, x, y and four numbers for the drift. */
const POSITION_FLOATS = 7;

const NUMBERS = [
  ...['X scale', 'Y scale', 'Z scale', 'XY scale', 'X offset', 'Y offset', 'Z offset'],
  ...['Period', 'Bias', 'Setpoint', 'Angle'],
];
const STRINGS = [
  ...['Label', 'System', 'Session', 'comment', 'Path', 'Date', 'Time', 'X unit', 'Y unit'],
  ...['Z unit', 'X label', 'Y label', 'Status', 'Completed lines', 'Oversampling'],
  ...['Sliced voltage', 'PLL status', 'Setpoint unit', 'Drive values'],
];

export type Point = [number, number];

export interface Page {
  isImage: boolean;
  isHeight: boolean;
  width: number;
  height: number;
  /** Of the fast axis: 0 right, 1 left, 2 up, 3 down. */
  direction: number;
  numbers: Record<string, number>;
  metadata: Record<string, string>;
  stored: Float64Array;
  /** Of the tip, for each spectrum. */
  points?: Point[];
}

type Objects = Map<number, { offset: number; size: number }>;

const damaged = (cause: string): InputError => new InputError(`the RHK file is damaged: ${cause}`);

function readObjects(cursor: Cursor, count: number): Objects {
  if (count > MOST_OBJECTS) throw damaged(`it lists ${count} objects in one place`);
  const objects: Objects = new Map();
  for (let n = 0; n < count; n++) {
    const [kind, offset, size] = [cursor.uint32(), cursor.uint32(), cursor.uint32()];
    if (!kind || !offset || !size) continue;
    checkDataLength(cursor.bytes.length, offset + size);
    objects.set(kind, { offset, size });
  }
  return objects;
}

function open(bytes: Uint8Array, objects: Objects, name: keyof typeof OBJECT): Cursor {
  const object = objects.get(OBJECT[name]);
  if (!object) throw damaged(`it lacks a part (${name})`);
  return new Cursor(bytes, object.offset);
}

/** The pages that hold images or curves, and how many hold anything else. */
export function readPages(bytes: Uint8Array): { pages: Page[]; others: number } {
  const listAt = 2 + new Cursor(bytes).uint16();
  const top = readObjects(new Cursor(bytes, listAt), new Cursor(bytes, 42).uint32());
  const index = open(bytes, top, 'index');
  const [count, listed] = [index.uint32(), index.uint32()];
  if (count > MOST_PAGES) throw damaged(`its header gives ${count} pages`);
  index.skip(8);
  const entries = open(bytes, readObjects(index, listed), 'indexArray');
  const pages: Page[] = [];
  let unclaimed = bytes.length;
  for (let n = 0; n < count; n++) {
    entries.skip(16);
    const [kind, , objectCount] = Array.from({ length: 4 }, () => entries.uint32());
    const objects = readObjects(entries, objectCount);
    if (kind !== IMAGE_DATA && kind !== LINE_DATA) continue;
    unclaimed -= objects.get(OBJECT.data)?.size ?? 0;
    if (unclaimed < 0) throw damaged('its pages overlap');
    pages.push(readPage(bytes, objects, kind === IMAGE_DATA));
  }
  return { pages, others: count - pages.length };
}

function readPage(bytes: Uint8Array, objects: Objects, isImage: boolean): Page {
  const header = open(bytes, objects, 'header');
  header.skip(2);
  const stringCount = Math.min(header.uint16(), STRINGS.length);
  const [type, , lineType, , , width, height, , direction] = Array.from({ length: 13 }, () =>
    header.int32(),
  );
  const numbers = Object.fromEntries(NUMBERS.map((name) => [name, header.float32()]));
  header.skip(12);
  const partCount = header.uint32();
  header.skip(64);
  const parts = readObjects(header, partCount);
  const strings = open(bytes, parts, 'strings');
  const texts = STRINGS.slice(0, stringCount).map((name): [string, string] => [
    name,
    strings.utf16(strings.uint16()).replaceAll('\0', '').trim(),
  ]);
  // Single precision holds seven digits.
  const figures = NUMBERS.map((name): [string, string] => [
    name,
    String(Number(numbers[name].toPrecision(7))),
  ]);
  const data = objects.get(OBJECT.data);
  if (!data || width < 1 || height < 1 || 4 * width * height !== data.size) {
    throw damaged(`a page of ${width} × ${height} values has ${data?.size ?? 0} bytes`);
  }
  const sample = !isImage && FLOAT_LINES.includes(lineType) ? 'float32' : 'int32';
  const positions = isImage ? undefined : parts.get(OBJECT.positions);
  return {
    isImage,
    isHeight: type === TOPOGRAPHIC_PAGE,
    width,
    height,
    direction,
    numbers,
    metadata: Object.fromEntries([...texts.filter(([, text]) => text), ...figures]),
    stored: readDoubles(bytes, data.offset, width * height, sample),
    points: positions && readPoints(bytes, positions.offset, height),
  };
}

function readPoints(bytes: Uint8Array, offset: number, count: number): Point[] | undefined {
  const table = readDoubles(bytes, offset, POSITION_FLOATS * count, 'float32');
  const points = Array.from({ length: count }, (_, n): Point => [
    table[POSITION_FLOATS * n + 1],
    table[POSITION_FLOATS * n + 2],
  ]);
  return points.every(([x, y]) => Number.isFinite(x + y)) ? points : undefined;
}
