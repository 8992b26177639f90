// Electron microscopes keep the pixel size in notes of their own, and a print size in the resolution.
import { metresPer } from '../../data/units.ts';
import type { ReadContext } from '../format.ts';
import { decodeText, headerNumber } from '../text.ts';
import type { Directory } from './directory.ts';
import { TAG } from './tags.ts';

type PixelSize = [number, number];

const found = (text: string, pattern: RegExp): string => pattern.exec(text)?.[1] ?? '';

/** Metres in a text such as "2.6 nm". */
function lengthOf(text: string): number {
  const [, number, unit = ''] = /^\s*([\d.,e+-]+)\s*(\S+)\s*$/i.exec(text) ?? [];
  return headerNumber(number) * (metresPer(unit) ?? NaN);
}

/** FEI and Thermo Fisher: lines of key=value, in metres. */
function fromFei(page: Directory): PixelSize {
  const notes = page.text(TAG.feiHelios) || page.text(TAG.feiSfeg);
  const [x, y] = [/^PixelWidth=(.*)/m, /^PixelHeight=(.*)/m].map((key) =>
    headerNumber(found(notes, key)),
  );
  return [x, y || x];
}

/** Zeiss: a parameter's name, then a line of label = value. Its AP_PIXEL_SIZE is for 1,024 columns only. */
function fromZeiss(page: Directory): PixelSize {
  const notes = page.text(TAG.zeissSem);
  const stated = (name: string): number =>
    lengthOf(found(notes, new RegExp(`^${name}[\\r\\n]+.*=(.*)`, 'm')));
  const size = stated('AP_IMAGE_PIXEL_SIZE') || stated('AP_WIDTH') / page.number(TAG.width);
  return [size, size];
}

/** JEOL SightX: the resolution is that of the camera, and XML in the description has the magnification. */
function fromSightX(page: Directory): PixelSize | undefined {
  const notes = page.text(TAG.description);
  const lens = found(notes, /<ImageFormingSystem>([^]*?)<\/ImageFormingSystem>/);
  if (!notes.includes('<TemReporter') || !lens) return undefined;
  const isImage = /<EosMode>\s*eosTEM\s*</.test(notes) && /<ModeString>\s*MAG\s*</.test(lens);
  const magnification = isImage ? headerNumber(found(lens, /<SelectorValue>([^<]*)/)) : NaN;
  const metres = page.number(TAG.resolutionUnit) === 2 ? 0.0254 : 0.01;
  const [x, y] = [TAG.xResolution, TAG.yResolution].map(
    (tag) => metres / page.number(tag) / magnification,
  );
  return [x, y];
}

/** JEOL's scanning microscopes: a text file of the same name gives the scale bar in pixels and as a length. */
async function fromJeolNotes(
  page: Directory,
  name: string,
  { folder }: ReadContext,
): Promise<PixelSize> {
  const beside = await folder?.read(name.replace(/(\.[^.]*)?$/, '.txt')).catch(() => undefined);
  const notes = beside ? decodeText(beside.subarray(0, 2 ** 16)) : '';
  const isWhole = Number(found(notes, /^\$CM_FULL_SIZE\s+(\d+)/m)) === page.number(TAG.width);
  const size =
    lengthOf(found(notes, /^\$\$SM_MICRON_MARKER(.*)/m)) /
    headerNumber(found(notes, /^\$\$SM_MICRON_BAR(.*)/m));
  return isWhole ? [size, size] : [NaN, NaN];
}

/** In metres. It is NaN where the picture is known to have no such scale, as a diffraction pattern is. */
export async function microscopePixelSize(
  page: Directory,
  name: string,
  context: ReadContext,
): Promise<PixelSize | undefined> {
  const isKnown = (size: PixelSize): boolean => size.every((side) => side > 0 && side < Infinity);
  const own = [fromFei(page), fromZeiss(page)].find(isKnown) ?? fromSightX(page);
  return own ?? [await fromJeolNotes(page, name, context)].find(isKnown);
}
