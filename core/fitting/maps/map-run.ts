import { InputError } from '../../data/errors.ts';
import { median } from '../../numerics/statistics.ts';
import { checkMaps, copyPixels, STATUS } from './parameter-maps.ts';
import { TaskRunner } from './task-runner.ts';
import {
  STATUSES,
  type MapControl,
  type MapJob,
  type MapReport,
  type MapTask,
  type ParameterMaps,
  type Status,
  type TaskResult,
} from './types.ts';

export interface Selection {
  /** Only pixels where this is not 0 are fitted. */
  mask?: ArrayLike<number>;
  /** Keep the pixels that are done, and fit the rest. */
  resume?: boolean;
}

/** One run over a map: hands out tasks, and writes their results into the maps. */
export class MapRun {
  private readonly startedAt = performance.now();
  private readonly execute: NonNullable<MapControl['execute']>;
  private readonly total: number;
  private done: number;
  private problem?: string;

  constructor(
    readonly job: MapJob,
    readonly maps: ParameterMaps,
    { mask, resume }: Selection,
    private readonly control: MapControl,
  ) {
    const { map, model } = job;
    const { status, order } = maps;
    checkMaps(maps, model, map);
    checkMap(job, mask);
    const runner = new TaskRunner(job);
    this.execute = control.execute ?? ((task) => Promise.resolve(runner.run(task)));
    for (let pixel = 0; pixel < status.length; pixel++) {
      // A pixel outside the mask keeps an earlier result.
      if (mask && !mask[pixel]) status[pixel] ||= STATUS.masked;
      else if (!resume || status[pixel] === STATUS.masked)
        status[pixel] = order[pixel] = STATUS.pending;
    }
    this.total = status.length - this.count('masked');
    this.done = this.total - this.count('pending');
  }

  get cancelled(): boolean {
    return this.control.isCancelled?.() ?? false;
  }

  count(status: Status): number {
    let count = 0;
    for (const code of this.maps.status) if (code === STATUS[status]) count++;
    return count;
  }

  /** Does the tasks, several at once. Each is made only when its turn comes, to spare memory. */
  async perform(
    count: number,
    make: (index: number) => MapTask,
    use: (task: MapTask, result: TaskResult, index: number) => void | Promise<void>,
  ): Promise<void> {
    let next = 0;
    const lane = async (): Promise<void> => {
      while (next < count && !this.cancelled) {
        const index = next++;
        const task = make(index);
        try {
          await use(task, await this.execute(task), index);
        } catch (error) {
          next = count;
          throw error;
        }
      }
    };
    await Promise.all(Array.from({ length: this.control.concurrency ?? 1 }, lane));
  }

  /** `firstRank` is the place of the first of these pixels in the order of fitting. */
  async commit(pixels: Int32Array, result: TaskResult, firstRank: number): Promise<void> {
    const { maps } = this;
    pixels.forEach((pixel, i) => {
      if (maps.status[pixel] === STATUS.pending) this.done++;
      maps.order[pixel] = firstRank + i;
    });
    copyPixels(result, undefined, maps, pixels);
    this.problem ??= result.problem;
    await this.control.onProgress?.({ done: this.done, total: this.total, pixels });
  }

  report(warnings: string[]): MapReport {
    const seconds = (performance.now() - this.startedAt) / 1000;
    const report = describeMaps(this.maps, this.problem);
    return {
      ...report,
      stop: this.cancelled ? 'cancelled' : 'finished',
      seconds,
      warnings: [...report.warnings, ...warnings],
    };
  }
}

/** Counts the pixels of each status, and says why any failed. */
export function describeMaps(
  maps: ParameterMaps,
  problem?: string,
): Omit<MapReport, 'stop' | 'seconds'> {
  const counts = STATUSES.map(() => 0);
  for (const code of maps.status) counts[code]++;
  const statuses = Object.fromEntries(
    STATUSES.map((status, code) => [status, counts[code]]),
  ) as Record<Status, number>;
  const poor = maps.misfit.filter((_, pixel) => maps.status[pixel] === STATUS['poor-fit']);
  const reasons: [Status, string][] = [
    ['pending', 'not fitted yet'],
    ['empty', 'empty: every point in range is 0 or NaN'],
    ['bad-data', `not fit to be fitted${problem ? `; in the first, ${problem}` : ''}`],
    ['not-converged', 'not converged: try other start values, or bounds'],
    [
      'poor-fit',
      `failed by the goodness test, with a median reduced chi-squared of ${median(poor).toPrecision(3)}. Their best fits are kept. Check the model and the variance, or widen the tolerance`,
    ],
  ];
  const spectra = maps.status.length;
  return {
    spectra,
    fitted: statuses.fitted,
    failed: spectra - statuses.fitted - statuses.masked - statuses.pending,
    statuses,
    warnings: reasons
      .filter(([status]) => statuses[status] > 0)
      .map(
        ([status, reason]) =>
          `${statuses[status]} of ${spectra} pixels ${statuses[status] > 1 ? 'are' : 'is'} ${reason}.`,
      ),
  };
}

function checkMap(
  { map: { rows, columns, x, data, variance }, options, model }: MapJob,
  mask?: ArrayLike<number>,
): void {
  const faults: [boolean, string][] = [
    [
      data.length !== rows * columns * x.length,
      `the data have ${data.length} values, not ${rows} × ${columns} × ${x.length}`,
    ],
    [
      mask !== undefined && mask.length !== rows * columns,
      `the mask has ${mask?.length} pixels, but the map has ${rows * columns}`,
    ],
    [
      typeof variance === 'object' && ![x.length, data.length].includes(variance.length),
      'the variance must have the size of one signal, or of them all',
    ],
    [
      typeof variance === 'number' && !(variance > 0),
      `the variance must be above 0, not ${String(variance)}`,
    ],
    [
      variance !== undefined && options.loss === 'poisson',
      'the Poisson loss takes no variance: the model itself is the variance',
    ],
    [!model.components.some(({ active }) => active), 'the model has no active component'],
  ];
  const fault = faults.find(([applies]) => applies);
  if (fault) throw new InputError(fault[1]);
}
