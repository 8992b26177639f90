// Writes the simulated scan and spectrum in assets/samples. Run it with `npm run samples`.
import { writeFile } from 'node:fs/promises';
import { Model } from '../core/fitting/model.ts';
import { writeTiff } from '../core/formats/tiff/write.ts';
import { Random } from '../core/numerics/random.ts';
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

const [CHANNELS, START, STEP] = [1024, 0, 0.02];
const x = Float64Array.from({ length: CHANNELS }, (_, i) => START + i * STEP);
const truth = new Model({ x, data: x.map(() => 0) })
  .add({ type: 'Gaussian', parameters: { A: 900, centre: 8, sigma: 0.6 } })
  .add({ type: 'Gaussian', parameters: { A: 600, centre: 10.2, sigma: 0.75 } })
  .add({ type: 'Polynomial', options: { order: 1 }, parameters: { a0: 60, a1: -1.5 } });
const random = new Random(SEED);
const counts = Array.from(truth.evaluate().total, (mean) => `${random.poisson(mean)},`);
const header = {
  FORMAT: 'EMSA/MAS Spectral Data File',
  VERSION: '1.0',
  TITLE: 'Two peaks (simulated)',
  NPOINTS: CHANNELS,
  NCOLUMNS: 1,
  XUNITS: 'eV',
  YUNITS: 'counts',
  DATATYPE: 'Y',
  XPERCHAN: STEP,
  OFFSET: START,
  COMMENT:
    'Simulated by Ledge, not measured: Gaussians (A, centre, sigma) of (900, 8, 0.6) and (600, 10.2, 0.75) on 60 - 1.5 x, with Poisson noise.',
  SPECTRUM: '',
};
const keywords = Object.entries(header).map(([key, value]) =>
  `#${key.padEnd(12)}: ${value}`.trimEnd(),
);
await writeFile(
  new URL('../assets/samples/simulated-spectrum.msa', import.meta.url),
  [...keywords, ...counts, '#ENDOFDATA   :', ''].join('\n'),
);
