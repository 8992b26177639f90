import { InputError } from '../../data/errors.ts';
import { findMarker } from '../bytes.ts';
import { decodeHeader, splitLines } from '../text.ts';

export type Direction = 'Forward' | 'Backward';

export interface Signal {
  name: string;
  unit: string;
  direction: Direction;
}

const DIRECTIONS = new Map<string, Direction[]>([
  ['both', ['Forward', 'Backward']],
  ['forward', ['Forward']],
  ['fwd', ['Forward']],
  ['backward', ['Backward']],
  ['bwd', ['Backward']],
]);

export const damaged = (cause: string): InputError =>
  new InputError(`the Nanonis file is damaged: ${cause}`);

/** The header is lines of `:KEY:`, each followed by its value. The data follow the bytes 1A 04. */
export function readHeader(bytes: Uint8Array): { fields: Map<string, string>; dataAt: number } {
  const end = findMarker(bytes, '\n:SCANIT_END:');
  const marker = end < 0 ? -1 : findMarker(bytes, '\x1a\x04', end);
  if (marker < 0) throw new InputError('the file ends before its header does');
  const sections = new Map<string, string[]>();
  let lines: string[] = [];
  for (const line of splitLines(decodeHeader(bytes.subarray(0, end)))) {
    const key = /^:(.+):$/.exec(line)?.[1];
    // A line of the user's comment may look like a key that has been given already.
    if (key === undefined || (sections.has(key) && key !== 'DATA_INFO')) lines.push(line);
    else sections.set(key, (lines = []));
  }
  const fields = new Map([...sections].map(([key, value]) => [key, value.join('\n').trim()]));
  return { fields, dataAt: marker + 2 };
}

/** The pictures in the order stored, from the tab-separated table `DATA_INFO`. */
export function listSignals(table = ''): Signal[] {
  const [titles = [], ...rows] = splitLines(table)
    .filter((line) => line.trim())
    .map((line) =>
      line
        .trim()
        .split('\t')
        .map((cell) => cell.trim()),
    );
  const columns = ['Name', 'Unit', 'Direction'].map((title) => titles.indexOf(title));
  if (columns.includes(-1) || rows.length === 0) throw damaged('it has no table of channels');
  return rows.flatMap((row) => {
    const [name, unit, recorded] = columns.map((column) => row[column] ?? '');
    const directions = DIRECTIONS.get(recorded.toLowerCase());
    if (!directions) throw damaged(`the channel "${name}" has the direction "${recorded}"`);
    return directions.map((direction) => ({ name, unit, direction }));
  });
}
