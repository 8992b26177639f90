// Success rate and coverage of hands-free levelling on simulated scans.
// Usage: npm run bench:accuracy -- [seeds per kind] [first seed] [kinds, or "scenes" or "troubles"]
import { median, rootMeanSquare } from '../../core/numerics/statistics.ts';
import { range } from '../../core/numerics/vectors.ts';
import { level } from '../../core/terraces/index.ts';
import { SCENE_KINDS, simulateScan } from '../../core/terraces/simulate/scenes.ts';
import { simulateTrouble, TROUBLE_KINDS } from '../../core/terraces/simulate/troubles.ts';
import { scoreTrouble, type TroubledScore } from '../terraces/score-troubled.ts';
import { score } from '../terraces/score.ts';
import { printHeading, printRow } from './table.ts';

type Score = ReturnType<typeof score>;

const COLUMNS = ['Passed', 'RMS error', 'Median std', 'Truth within 2 std'];

const [count = 40, firstSeed = 5000] = process.argv.slice(2, 4).map(Number);
const wanted = process.argv.slice(4);
const names = ['scenes', 'troubles', ...SCENE_KINDS, ...TROUBLE_KINDS];
if (!(count > 0) || Number.isNaN(firstSeed) || wanted.some((name) => !names.includes(name))) {
  console.error(`Give the seeds per kind, the first seed, and any of: ${names.join(' ')}`);
  process.exit(2);
}

const seeds = range(count).map((i) => firstSeed + i);
const percent = (share: number): string => `${(100 * share).toFixed(2)} %`;
const failures: string[] = [];

function chosen<Kind extends string>(group: string, kinds: Kind[]): Kind[] {
  if (wanted.length === 0 || wanted.includes(group)) return kinds;
  return kinds.filter((kind) => wanted.includes(kind));
}

function passed(scores: Score[]): string {
  return `${scores.filter(({ misses }) => misses.length === 0).length}/${scores.length}`;
}

function figures(scores: Score[]): string[] {
  const steps = scores.filter(({ error }) => Number.isFinite(error));
  if (steps.length === 0) return [passed(scores), 'no step', '', ''];
  const covered = steps.filter(({ error, std }) => Math.abs(error) <= 2 * std).length;
  return [
    passed(scores),
    percent(rootMeanSquare(steps.map(({ error }) => error))),
    percent(median(steps.map(({ std }) => std))),
    `${covered}/${scores.length}`,
  ];
}

function noteFailure(kind: string, seed: number, misses: string[]): void {
  if (misses.length > 0) failures.push(`${kind}, seed ${seed}: ${misses.join(', ')}`);
}

const scenes = chosen('scenes', SCENE_KINDS);
if (scenes.length > 0) printHeading(['Scene', ...COLUMNS]);
for (const kind of scenes) {
  const scores = seeds.map((seed) => {
    const scan = simulateScan(kind, seed);
    const result = score(kind, scan, level({ image: scan.image }));
    noteFailure(kind, seed, result.misses);
    return result;
  });
  printRow([kind, ...figures(scores)]);
}

const wrongButSound = (scores: TroubledScore[]): number =>
  scores.filter((result) => result.wrongButSound).length;
const troubles = chosen('troubles', TROUBLE_KINDS);
if (troubles.length > 0) printHeading(['Trouble', ...COLUMNS, 'Wrong but `sound`']);
const troubled = troubles.flatMap((kind) => {
  const scores = seeds.map((seed) => {
    const scan = simulateTrouble(kind, seed);
    const result = scoreTrouble(kind, scan, level({ image: scan.image }));
    noteFailure(kind, seed, [...result.misses, ...(result.wrongButSound ? ['but sound'] : [])]);
    return result;
  });
  printRow([kind, ...figures(scores), wrongButSound(scores)]);
  return scores;
});
if (troubles.length > 1) printRow(['All', passed(troubled), '', '', '', wrongButSound(troubled)]);

for (const failure of failures) console.log(`missed: ${failure}`);
