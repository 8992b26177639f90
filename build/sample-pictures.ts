// The pictures of the samples on the welcome page.
import { writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { encode } from 'fast-png';
import type { Dataset } from '../core/data/dataset.ts';
import { heightMap } from '../core/data/height-map.ts';
import { paint, type ColourMap } from '../core/figures/colours.ts';
import { toPicture, type Picture } from '../core/figures/picture.ts';
import { openFile } from '../core/formats/open.ts';
import { level } from '../core/terraces/level.ts';
import { levelledImage } from '../core/terraces/maps.ts';
import { navigator } from '../electron/worker/places.ts';
import { sumSpectrum } from '../electron/worker/spectrum.ts';
import { sparkline } from '../renderer/views/sparkline.ts';

/** Of a spectrum's plot, in the SVG's units. */
const SIDE = 120;
/** A blue that shows on both the light and the dark page. */
const LINE_COLOUR = '#3b8bd4';

async function sample(name: string): Promise<Dataset> {
  const url = new URL(`../assets/samples/simulated-${name}`, import.meta.url);
  const { channels, defaultChannel } = await openFile(fileURLToPath(url));
  return channels[defaultChannel];
}

const png = (picture: Picture, map: ColourMap): Uint8Array =>
  encode({ width: picture.width, height: picture.height, data: paint(picture, map) });

const svg = (dataset: Dataset): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="-10 -10 ${SIDE + 20} ${SIDE + 20}"><polyline fill="none" stroke="${LINE_COLOUR}" stroke-width="1.3" stroke-linejoin="round" points="${sparkline(sumSpectrum(dataset), SIDE).replace(/(\.\d)\d+/g, '$1')}"/></svg>\n`;

export async function writeSamplePictures(): Promise<void> {
  const scan = await sample('terraces.tif');
  const image = heightMap(scan);
  const { background } = level({ image, settings: { scan: scan.scan } }).parameters;
  const pictures = {
    'terraces.png': png(toPicture(image, { heights: levelledImage(image, background) }), 'gold'),
    'map.png': png(navigator(await sample('map.rpl')), 'viridis'),
    'spectrum.svg': svg(await sample('spectrum.msa')),
    'eds.svg': svg(await sample('eds.rpl')),
    'eels.svg': svg(await sample('eels.rpl')),
  };
  for (const [name, content] of Object.entries(pictures))
    await writeFile(new URL(`../renderer/shell/sample-pictures/${name}`, import.meta.url), content);
}
