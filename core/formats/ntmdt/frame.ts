import type { Dataset } from '../../data/dataset.ts';
import { readDoubles } from '../bytes.ts';
import { assembleScan, type Picture } from '../probe-scan.ts';
import { damaged, unpadded } from '../surface/surface.ts';

export const FORMAT = 'NT-MDT';

export interface Frame {
  /** What follows the frame's header. */
  body: Uint8Array;
  /** Of the settings that begin an old frame. */
  settingsBytes: number;
  metadata: Record<string, string>;
}

export function part(bytes: Uint8Array, at: number, length: number): Uint8Array {
  if (at + length > bytes.length) throw damaged(FORMAT, 'a frame is shorter than its contents');
  return bytes.subarray(at, at + length);
}

export const longs = (bytes: Uint8Array, at: number, count: number): number[] => [
  ...readDoubles(part(bytes, at, 4 * count), 0, count, 'uint32'),
];

/** Nova writes the Cyrillic code page, or UTF-8. */
export function label(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes);
  return unpadded(text.includes('\ufffd') ? new TextDecoder('windows-1251').decode(bytes) : text);
}

export const isHeight = (name: string, unit: string): boolean =>
  unit === 'm' && /height|topo|sens.?z/i.test(name);

/** Frames may come from different scans, so each is judged alone for lines never scanned. */
export const toImage = (picture: Omit<Picture, 'isHeight' | 'mirrored'>): Dataset =>
  assembleScan(FORMAT, [
    { ...picture, isHeight: isHeight(picture.name, picture.unit), mirrored: { x: false, y: true } },
  ]).channels[0];
