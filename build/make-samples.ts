// Writes the simulated scans in assets/samples. Run it with `npm run samples`.
import { writeFile } from 'node:fs/promises';
import { writeTiff } from '../core/formats/tiff/write.ts';
import { simulateScan } from '../core/terraces/simulate/scenes.ts';

const SEED = 1;
const NANOMETRE = 1e-9;
/** The generator has no lateral scale; this makes the picture 100 nm wide. */
const FIELD_OF_VIEW = 100 * NANOMETRE;

const { image, scan, unitStep } = simulateScan('meander', SEED);
const pixel = FIELD_OF_VIEW / image.width;
const tiff = writeTiff(
  { ...image, data: image.data.map((height) => height * NANOMETRE) },
  {
    name: 'Height (simulated)',
    comment: `Simulated by Ledge, not measured: terraces with creep, true step ${unitStep?.toPrecision(4)} nm.`,
    unit: 'm',
    pixelSize: [pixel, pixel],
    scan,
  },
);
await writeFile(new URL('../assets/samples/simulated-terraces.tif', import.meta.url), tiff);
