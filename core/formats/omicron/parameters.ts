// The parameter files are the log of an experiment: its first settings, then every change, and
// the name of each data file as it was saved. Replaying it up to a name gives that file's settings.
import { InputError } from '../../data/errors.ts';
import type { ReadContext } from '../format.ts';
import { Cursor } from '../rhk/cursor.ts';
import { readList, readTag, readText, readTime, readValue, SIGNATURE_BYTES } from './fields.ts';

export interface Parameters {
  /** Such as `XYScanner.Width`. */
  settings: Map<string, { value: number | string; unit: string }>;
  /** The latest note of each kind, such as `STS_LOCATION`. */
  marks: Map<string, string>;
  /** The latest description of the channels, by the tags of its parts. */
  layout: Map<string, Uint8Array>;
  /** When the log began, in seconds since 1970. */
  began?: number;
}

/** NaN if it is not there. */
export const setting = ({ settings }: Parameters, key: string): number =>
  Number(settings.get(key)?.value);

/** The settings of `stem--1_1.Z_mtrx` are in `stem_0001.mtrx` and its sequels. Else says why not. */
export async function findParameters(
  name: string,
  folder: ReadContext['folder'],
): Promise<Parameters | string> {
  const stem = /^(.*)--/.exec(name)?.[1];
  if (stem === undefined) return 'The file has been renamed, so its parameter file cannot be found';
  const names = new Map((await folder?.names())?.map((other) => [other.toLowerCase(), other]));
  const parameters: Parameters = { settings: new Map(), marks: new Map(), layout: new Map() };
  for (let link = 1; ; link++) {
    const wanted = `${stem}_${String(link).padStart(4, '0')}.mtrx`;
    const found = names.get(wanted.toLowerCase());
    if (!folder || !found) {
      return link === 1
        ? `The parameter file ${wanted} is not in the same folder`
        : `The parameter files do not list this file, and ${wanted} is not in the same folder`;
    }
    try {
      if (replay(await folder.read(found), name.toLowerCase(), parameters)) return parameters;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`its parameter file ${found} cannot be read: ${error.message}`);
    }
  }
}

/** Whether the data file was reached. */
function replay(bytes: Uint8Array, name: string, parameters: Parameters): boolean {
  const file = new Cursor(bytes);
  file.skip(SIGNATURE_BYTES);
  const readSetting = (block: Cursor, element: string): void => {
    const [property, unit] = [readText(block), readText(block)];
    block.skip(4);
    parameters.settings.set(`${element}.${property}`, { value: readValue(block), unit });
  };
  while (file.left > 0) {
    const [tag, length, time] = [readTag(file), file.uint32(), readTime(file)];
    const block = new Cursor(file.take(length), tag === 'MARK' ? 0 : 4);
    parameters.began ??= time;
    if (tag === 'BREF' && readText(block).toLowerCase() === name) return true;
    if (tag === 'PMOD') readSetting(block, readText(block));
    if (tag === 'EEPA') {
      readList(block, () => {
        const element = readText(block);
        readList(block, () => readSetting(block, element));
      });
    }
    if (tag === 'MARK') {
      const [, kind, text] = /^MTRX\$(\w+)-(.*)/s.exec(readText(block)) ?? [];
      if (kind) parameters.marks.set(kind, text);
    }
    while (tag === 'CCSY' && block.left > 0) {
      parameters.layout.set(readTag(block), block.take(block.uint32()));
    }
  }
  return false;
}
