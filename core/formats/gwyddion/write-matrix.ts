import type { Dataset } from '../../data/dataset.ts';
import { heightMap, pixelSize } from '../../data/height-map.ts';

/** Tab-separated rows under the comment lines of Gwyddion's text export. No digit is lost. */
export function writeMatrix(image: Dataset): Uint8Array {
  const { width, height, data } = heightMap(image);
  const pixel = pixelSize(image);
  const notes = [
    `Channel: ${image.name}`,
    ...(pixel ? [`Width: ${width * pixel[0]} m`, `Height: ${height * pixel[1]} m`] : []),
    `Value units: ${image.unit}`,
  ];
  const encoder = new TextEncoder();
  // Line by line, since a large picture is longer than a string can be.
  const lines = notes.map((note) => encoder.encode(`# ${note.replace(/\p{Cc}+/gu, ' ')}\n`));
  for (let at = 0; at < data.length; at += width) {
    lines.push(encoder.encode(`${data.subarray(at, at + width).join('\t')}\n`));
  }
  const file = new Uint8Array(lines.reduce((sum, line) => sum + line.length, 0));
  let filled = 0;
  for (const line of lines) {
    file.set(line, filled);
    filled += line.length;
  }
  return file;
}
