// Renders assets/icons/ledge.svg as PNG, ICO and ICNS. Needs rsvg-convert (Debian's librsvg2-bin).
// The results are committed, because electron-builder would download a converter.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ICONS, PNG_SIZES, pngIcon } from './package/icons.ts';

const ICO_SIZES = [16, 24, 32, 48, 64, 256];
/** The ICNS entries that hold a PNG, with its width. */
const ICNS_SIZES = { ic11: 32, ic12: 64, ic07: 128, ic08: 256, ic09: 512, ic10: 1024 };

const render = (size: number): Buffer =>
  execFileSync('rsvg-convert', ['--width', String(size), join(ICONS, 'ledge.svg')]);

function ico(): Buffer {
  const pictures = ICO_SIZES.map(render);
  const header = Buffer.alloc(6 + 16 * pictures.length);
  header.writeUInt16LE(1, 2);
  header.writeUInt16LE(pictures.length, 4);
  let offset = header.length;
  for (const [i, { length }] of pictures.entries()) {
    const entry = header.subarray(6 + 16 * i);
    // Width and height, where 0 stands for 256; then one plane of 32 bits.
    entry.fill(ICO_SIZES[i] % 256, 0, 2);
    entry.writeUInt16LE(1, 4);
    entry.writeUInt16LE(32, 6);
    entry.writeUInt32LE(length, 8);
    entry.writeUInt32LE(offset, 12);
    offset += length;
  }
  return Buffer.concat([header, ...pictures]);
}

function icnsBlock(type: string, body: Buffer): Buffer {
  const header = Buffer.alloc(8, type);
  header.writeUInt32BE(header.length + body.length, 4);
  return Buffer.concat([header, body]);
}

const entries = Object.entries(ICNS_SIZES).map(([type, size]) => icnsBlock(type, render(size)));
writeFileSync(join(ICONS, 'ledge.icns'), icnsBlock('icns', Buffer.concat(entries)));
writeFileSync(join(ICONS, 'ledge.ico'), ico());
for (const size of PNG_SIZES) writeFileSync(pngIcon(size), render(size));
