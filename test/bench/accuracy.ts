// Success rate and coverage of hands-free levelling on simulated scans.
// Usage: npm run bench:accuracy -- [seeds per kind] [first seed]
import { median, rootMeanSquare } from '../../core/numerics/statistics.ts';
import { range } from '../../core/numerics/vectors.ts';
import { level } from '../../core/terraces/index.ts';
import { SCENE_KINDS, simulateScan } from '../../core/terraces/simulate/scenes.ts';
import { score } from '../terraces/score.ts';

const [count = 40, firstSeed = 5000] = process.argv.slice(2).map(Number);
const percent = (share: number) => `${(100 * share).toFixed(2)} %`;
const failures: string[] = [];

console.log(
  '| Scene | Passed | RMS error | Median std | Truth within 2 std |\n| --- | --- | --- | --- | --- |',
);
for (const kind of SCENE_KINDS) {
  const scores = range(count).map((i) => {
    const scan = simulateScan(kind, firstSeed + i);
    const result = score(kind, scan, level({ image: scan.image }));
    if (result.misses.length > 0)
      failures.push(`${kind}, seed ${firstSeed + i}: ${result.misses.join(', ')}`);
    return result;
  });
  const passed = scores.filter(({ misses }) => misses.length === 0).length;
  const steps = scores.filter(({ error }) => Number.isFinite(error));
  const covered = steps.filter(({ error, std }) => Math.abs(error) <= 2 * std).length;
  const figures =
    steps.length === 0
      ? ['no step', '', '']
      : [
          percent(rootMeanSquare(steps.map(({ error }) => error))),
          percent(median(steps.map(({ std }) => std))),
          `${covered}/${count}`,
        ];
  console.log(`| ${[kind, `${passed}/${count}`, ...figures].join(' | ')} |`);
}
for (const failure of failures) console.log(`missed: ${failure}`);
