// Molecular Imaging, Agilent and Keysight PicoView images.
import type { FileContents } from '../../data/dataset.ts';
import { InputError } from '../../data/errors.ts';
import { bytesPer, checkDataLength, findMarker, readDoubles } from '../bytes.ts';
import { checkPlanes } from '../planes.ts';
import { assembleScan, either, surplusData, type Picture } from '../probe-scan.ts';
import { listedNumbers } from '../surface/surface.ts';
import { decodeText, headerNumber, splitLines } from '../text.ts';
import { siUnit } from '../units.ts';

const FORMAT = 'Agilent MI';
/** A key fills this many letters, and its value may follow with no space. */
const KEY_LETTERS = 14;
const DATA_KEY = 'data'.padEnd(KEY_LETTERS);

type Fields = Record<string, string>;

/** The settings, a block for each buffer, then the buffers, binary ones from the bottom row up. */
export function readAgilent(bytes: Uint8Array): FileContents {
  const marker = findMarker(bytes, `\n${DATA_KEY}`);
  const start = marker < 0 ? 0 : bytes.indexOf(10, marker + 1) + 1;
  // Without the marker the file can only be text in another encoding, or cut short.
  const lines = splitLines(decodeText(start ? bytes.subarray(0, start) : bytes));
  const last = lines.findIndex((line) => line.startsWith(DATA_KEY));
  const [settings, ...buffers] = parseBlocks(last < 0 ? lines.slice(0, 1) : lines.slice(0, last));
  if (settings.fileType === 'Spectroscopy') {
    throw new InputError('Agilent spectroscopy files are not read: export the curves as text');
  }
  const coding = lines[last]?.slice(KEY_LETTERS).trim();
  const isText = coding === 'ASCII';
  if (!start && !isText) throw new InputError('the file ends before its header does');
  if (settings.fileType !== 'Image' || !['', 'BINARY', 'BINARY_32', 'ASCII'].includes(coding)) {
    throw new InputError('only Agilent images of 16 or 32 bits, or in ASCII, are read');
  }
  const number = (key: string): number => headerNumber(settings[key]);
  const [width, height] = [number('xPixels'), number('yPixels')];
  checkPlanes(width, height, buffers.length);
  const type = coding === 'BINARY_32' ? 'int32' : 'int16';
  const size = width * height;
  const length = size * bytesPer(type);
  let listed: Float64Array | undefined;
  if (isText) {
    const text = start ? decodeText(bytes.subarray(start)) : lines.slice(last + 1).join('\n');
    listed = listedNumbers(FORMAT, text, size * buffers.length);
  } else checkDataLength(bytes.length - start, length * buffers.length);

  const pictures = buffers.map((buffer, n): Picture => {
    const { factor, unit } = siUnit(buffer.bufferUnit ?? '');
    const direction = buffer.direction ?? buffer.trace;
    return {
      name: direction ? `${buffer.bufferLabel} (${direction})` : buffer.bufferLabel,
      stored:
        listed?.slice(n * size, (n + 1) * size) ??
        readDoubles(bytes, start + n * length, size, type),
      width,
      // Gwyddion takes ASCII rows from the top down.
      mirrored: { x: false, y: !isText },
      // The integers span the range on either side of zero.
      scale: (2 * headerNumber(buffer.bufferRange) * factor) / 256 ** bytesPer(type),
      unit,
      pixel: [number('xLength') / width, number('yLength') / height],
      isHeight: unit === 'm' && /topo|height|z.?sensor/i.test(buffer.bufferLabel),
      backward: either(direction, 'retrace', 'trace'),
      upward: either(settings.scanUp, 'true', 'false'),
      metadata: { ...settings, ...buffer },
    };
  });
  const surplus = !isText && bytes.length - start - length * buffers.length >= length / height;
  const file = assembleScan(FORMAT, pictures, surplus ? [surplusData()] : []);
  const centre: [number, number] = [number('xOffset'), number('yOffset')];
  // The sense of the angle is not documented, so a turned scan gets no location.
  if (number('scanAngle') === 0 && centre.every(Number.isFinite)) {
    for (const channel of file.channels) channel.location = { centre, angle: 0 };
  }
  return file;
}

function parseBlocks(lines: string[]): Fields[] {
  const blocks: [string, string][][] = [[]];
  for (const line of lines) {
    const [key, value] = [line.slice(0, KEY_LETTERS).trim(), line.slice(KEY_LETTERS).trim()];
    if (key === 'bufferLabel') blocks.push([]);
    if (key) blocks[blocks.length - 1].push([key, value]);
  }
  return blocks.map((block) => Object.fromEntries(block));
}
