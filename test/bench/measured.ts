// Success rate of hands-free levelling on measured scans: as they are, flipped, cropped and noisier.
// Usage: npm run bench:measured -- <folder with cases.json> [variants]
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { heightMap, openFile } from '../../core/formats/index.ts';
import { level } from '../../core/terraces/index.ts';
import {
  scoreMeasured,
  tallyMeasured,
  type MeasuredCase,
  type MeasuredScore,
  type Tally,
} from '../terraces/score-measured.ts';
import { printHeading, printRow } from './table.ts';
import { VARIANTS } from './variants.ts';

const [folder = '', ...wanted] = process.argv.slice(2);
const names = Object.keys(VARIANTS);
if (!existsSync(join(folder, 'cases.json')) || wanted.some((name) => !names.includes(name))) {
  console.error(`Give a folder of scans with a cases.json, and any of: ${names.join(' ')}`);
  process.exit(2);
}
const cases: MeasuredCase[] = JSON.parse(readFileSync(join(folder, 'cases.json'), 'utf8'));

async function scoreVariant(variant: string): Promise<MeasuredScore[]> {
  const scores: MeasuredScore[] = [];
  for (const [seed, reference] of cases.entries()) {
    const file = await openFile(join(folder, reference.file));
    const dataset = file.channels[file.defaultChannel];
    const original = { image: heightMap(dataset), scan: dataset.scan };
    const { image, scan } = VARIANTS[variant](original, seed);
    scores.push(scoreMeasured(reference, level({ image, settings: scan && { scan } }).report));
  }
  return scores;
}

const ratio = ({ met, missed }: Tally): string => `${met.length}/${met.length + missed.length}`;
const failures: string[] = [];

printHeading([
  'Scans',
  'Stepped, right',
  // A crop can cut terraces off, and so take a right count out of the reference's range.
  'Step right, count aside',
  'Without steps, right',
  'Right steps `sound`',
  'Wrong but `sound`',
  'Ambiguous but `sound`',
]);
for (const variant of wanted.length > 0 ? wanted : names) {
  const { stepped, stepAlone, stepless, rightIsSound, wrongIsDoubted, ambiguous } = tallyMeasured(
    await scoreVariant(variant),
  );
  printRow([
    variant,
    ...[stepped, stepAlone, stepless, rightIsSound].map(ratio),
    ...[wrongIsDoubted, ambiguous].map(({ missed }) => missed.length),
  ]);
  for (const { missed } of [stepped, stepless, ambiguous])
    failures.push(...missed.map(({ summary }) => `${variant}, ${summary}`));
}
for (const failure of failures) console.log(`missed: ${failure}`);
