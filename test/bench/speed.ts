// Time and peak memory of a newly started `ledge`, beside its peers.
// Usage: npm run bench -- [runs of each] [part of a name]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { bundleCli, ROOT } from '../../build/bundle-node.ts';
import { median } from '../../core/numerics/statistics.ts';
import { range } from '../../core/numerics/vectors.ts';
import {
  hasSharedData,
  labelledScan,
  mapCase,
  mixtureCase,
  scanFile,
  simulatedMap,
  type MapName,
} from './inputs.ts';

const [runs, filter = ''] = [Number(process.argv[2] ?? 5), process.argv[3]];
if (!(runs >= 1)) throw new Error('usage: npm run bench -- [runs of each] [part of a name]');
const folder = mkdtempSync(join(tmpdir(), 'ledge-bench-'));
const cli = join(ROOT, '.cache/bench');
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

function runLedge(args: string[]) {
  const started = performance.now();
  const run = spawnSync(
    process.execPath,
    ['--import', REPORT_MEMORY, join(cli, 'main.js'), ...args, '--json'],
    { encoding: 'utf8' },
  );
  if (run.status !== 0) throw new Error(run.stderr);
  const { seconds } = JSON.parse(run.stdout) as { seconds: number };
  return {
    seconds,
    overhead: (performance.now() - started) / 1000 - seconds,
    megabytes: Number(run.stderr.trim().split('\n').at(-1)) / 1024,
  };
}

/** Nothing where Debian's python3-hyperspy is not installed. */
function hyperSpySeconds(stem: string, optimizer: string) {
  const run = spawnSync(
    '/usr/bin/python3',
    [join(import.meta.dirname, 'hyperspy_map.py'), stem, optimizer],
    { encoding: 'utf8' },
  );
  return run.status === 0 ? Number(run.stdout.trim().split('\n').at(-1)) : undefined;
}

interface Work {
  args: string[];
  peer?: string;
  peerSeconds?: number;
  runs?: number;
}

const mixture = (name: string, side: number) => (): Work => {
  const { args, peerSeconds } = mixtureCase(folder, name, side);
  return { args: ['level', ...args], peer: 'sati, as recorded', peerSeconds };
};
const handsFree = (side: number) => (): Work => ({
  args: ['level', scanFile(folder, side)],
  runs: side > 2000 ? Math.min(runs, 3) : runs,
});
const onThreads = (threads: number) => (): Work => ({
  args: ['level', ...labelledScan(folder, 4096), '--workers', String(threads)],
  runs: Math.min(runs, 3),
});
const fitArgs = (stem: string) => ['fit', `${stem}.rpl`, '--model', `${stem}.model.json`];
const map = (name: MapName, side: number, optimizer: string) => (): Work => {
  const stem = mapCase(folder, name, side);
  return {
    args: fitArgs(stem),
    peer: `HyperSpy ${optimizer}`,
    peerSeconds: hyperSpySeconds(stem, optimizer),
  };
};

const WORK: Record<string, () => Work> = {
  staircase: mixture('staircase', 512),
  'full-recipe': mixture('full-recipe', 512),
  'au111-cauchy': mixture('au111-cauchy', 256),
  'hands-free 512²': handsFree(512),
  'hands-free 1620²': handsFree(1620),
  'hands-free 4096²': handsFree(4096),
  'mixture 4096², one thread': onThreads(1),
  'mixture 4096², two threads': onThreads(2),
  peaks: map('peaks', 48, 'lm'),
  'peaks, ten times the spectra': () => ({ args: fitArgs(simulatedMap(folder, 'peaks', 152)) }),
  linear: map('linear', 64, 'lstsq'),
  'wandering, SAMFire': () => ({
    args: [
      ...fitArgs(mapCase(folder, 'wandering', 32)),
      '--strategy',
      'samfire',
      '--loss',
      'poisson',
    ],
  }),
};

try {
  await bundleCli(cli);
  console.log(
    `${cpus().length} × ${cpus()[0].model}, Node ${process.version}, ${hasSharedData ? 'reference' : 'simulated'} data\n`,
  );
  console.log(
    '| Work | Seconds | Start, read and exit | Peak MB | Peer | Ratio |\n| --- | --- | --- | --- | --- | --- |',
  );
  for (const [name, prepare] of Object.entries(WORK).filter(([name]) => name.includes(filter))) {
    const work = prepare();
    const results = range(work.runs ?? runs).map(() => runLedge(work.args));
    const [seconds, overhead, megabytes] = (['seconds', 'overhead', 'megabytes'] as const).map(
      (key) => median(results.map((result) => result[key])),
    );
    const peer = work.peerSeconds
      ? [
          `${work.peer}, ${work.peerSeconds.toPrecision(3)} s`,
          `${(work.peerSeconds / seconds).toFixed(1)}×`,
        ]
      : ['', ''];
    console.log(
      `| ${[name, seconds.toPrecision(3), `${overhead.toFixed(2)} s`, megabytes.toFixed(0), ...peer].join(' | ')} |`,
    );
  }
} finally {
  for (const made of [folder, cli]) rmSync(made, { recursive: true, force: true });
}
