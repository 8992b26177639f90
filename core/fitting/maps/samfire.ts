import { InputError } from '../../data/errors.ts';
import { median, sum } from '../../numerics/statistics.ts';
import { range } from '../../numerics/vectors.ts';
import { diagnosed } from '../diagnostics.ts';
import { MapRun } from './map-run.ts';
import { copyPixels, STATUS, takePixels } from './parameter-maps.ts';
import {
  DEFAULT_STRATEGIES,
  Planner,
  type Round,
  type SamfireOptions,
  type Strategy,
} from './planner.ts';
import {
  GOODNESS_TESTS,
  type MapControl,
  type MapJob,
  type MapReport,
  type MapTask,
  type ParameterMaps,
  type TaskResult,
} from './types.ts';

export interface LogEntry {
  strategy: Strategy['kind'] | 'seeds' | 'rest';
  tried: number;
  good: number;
}

export interface SamfireReport extends MapReport {
  log: LogEntry[];
}

/** Few enough that two workers share even a small round. */
const PIXELS_PER_TASK = 24;

/**
 * Spreads outwards from seed pixels. It works in rounds, each planned from the results of those
 * before, so the result does not depend on the number of workers. Every strategy tries a pixel a
 * bounded number of times, so it always ends. Writes to `maps`.
 */
export async function samfire(
  job: MapJob,
  maps: ParameterMaps,
  options: SamfireOptions = {},
  control: MapControl & { onLog?: (entry: LogEntry) => void } = {},
): Promise<SamfireReport> {
  const { strategies = DEFAULT_STRATEGIES, goodness = {} } = options;
  checkOptions(options, maps);
  const run = new MapRun(job, maps, options, control);
  const planner = new Planner(job, maps, options);
  const log: LogEntry[] = [];
  let reference: number | undefined;
  let rank = maps.order.reduce((a, b) => Math.max(a, b), 0) + 1;

  const runRound = async (
    strategy: LogEntry['strategy'],
    { pixels, starts, estimate = false }: Round,
  ): Promise<number> => {
    const tasks = range(Math.ceil(pixels.length / PIXELS_PER_TASK)).map((i) =>
      Int32Array.from(pixels.slice(i * PIXELS_PER_TASK, (i + 1) * PIXELS_PER_TASK)),
    );
    const results: [MapTask, TaskResult][] = [];
    await run.perform(
      tasks.length,
      (i) => ({
        kind: 'trials',
        pixels: tasks[i],
        stored: takePixels(maps, tasks[i]),
        starts: Array.from(tasks[i], starts),
        estimate,
        goodness: { ...goodness, reference },
      }),
      (task, result, i) => void (results[i] = [task, result]),
    );
    const finished = results.filter(Boolean);
    for (const [task, result] of finished)
      await run.commit(
        task.pixels,
        keepBetter(maps, task.pixels, result),
        (rank += task.pixels.length) - task.pixels.length,
      );
    const criteria = finished.flatMap(([, result]) =>
      [...result.criteria].filter(
        (value, i) => !Number.isNaN(value) && result.status[i] === STATUS.fitted,
      ),
    );
    if (criteria.length > 0) reference ??= median(criteria);
    const entry = {
      strategy,
      tried: sum(finished.map(([task]) => task.pixels.length)),
      good: pixels.filter((pixel) => maps.status[pixel] === STATUS.fitted).length,
    };
    if (entry.tried > 0) {
      log.push(entry);
      control.onLog?.(entry);
    }
    return entry.good;
  };

  await runRound('seeds', planner.seeds());
  for (let index = 0; index < strategies.length && !run.cancelled;) {
    const round = planner.next(index, strategies[index]);
    if (round.pixels.length === 0) index++;
    else if (planner.note(index, round, await runRound(strategies[index].kind, round))) index = 0;
  }
  await runRound('rest', planner.rest());
  const report = run.report();
  // The command line has one seed for SAMFire and the optimiser, and SAMFire has used it.
  const used = options.seed === job.options.seed ? 'fit.seed' : '';
  const diagnostics = report.diagnostics.filter(({ option }) => option !== used);
  return { ...report, ...diagnosed(diagnostics), log };
}

/** A pixel that fails again keeps whichever failure fitted better. */
function keepBetter(maps: ParameterMaps, pixels: Int32Array, result: TaskResult): TaskResult {
  const worse = range(pixels.length).filter(
    (i) =>
      result.status[i] !== STATUS.fitted &&
      maps.status[pixels[i]] !== STATUS.pending &&
      maps.chisq[pixels[i]] < result.chisq[i],
  );
  copyPixels(
    maps,
    worse.map((i) => pixels[i]),
    result,
    worse,
  );
  return result;
}

function checkOptions(
  { strategies = [], goodness = {}, seeds = [] }: SamfireOptions,
  { status }: ParameterMaps,
): void {
  const { test = 'red-chisq', tolerance = 1 } = goodness;
  const faults: [boolean, string][] = [
    [
      !GOODNESS_TESTS.includes(test),
      `the goodness test must be one of ${GOODNESS_TESTS.join(', ')}, not ${test}`,
    ],
    [!(tolerance >= 0), `the goodness tolerance must be at least 0, not ${tolerance}`],
    [
      strategies.some(({ kind }) => !['local', 'global', 'estimate'].includes(kind)),
      'a strategy must be local, global or estimate',
    ],
    [
      strategies.some(
        (s) => s.kind === 'local' && !((s.radius ?? 1) >= 1 && (s.radius ?? 1) <= 16),
      ),
      "a local strategy's radius must be from 1 to 16",
    ],
    [seeds.some((pixel) => !(pixel in status)), 'a seed lies outside the map'],
  ];
  const fault = faults.find(([applies]) => applies);
  if (fault) throw new InputError(fault[1]);
}
