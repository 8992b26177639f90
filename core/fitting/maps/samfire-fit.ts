import { InputError } from '../../data/errors.ts';
import type { FitDiagnostic } from '../diagnostics.ts';
import { ignoredInSamfire } from '../options/map-names.ts';
import { STATUS } from './parameter-maps.ts';
import { DEFAULT_STRATEGIES, type SamfireOptions, type Strategy } from './planner.ts';
import { samfire, type LogEntry, type SamfireReport } from './samfire.ts';
import type { MapFitOptions, MapJob, ParameterMaps } from './types.ts';
import { watch, type MapFitControl } from './watch.ts';

export interface SamfireSettings extends Omit<SamfireOptions, 'resume'> {
  fit?: MapFitOptions;
}

/** What SAMFire needs of a `MapModel`. */
interface Host {
  maps: () => ParameterMaps;
  run: (
    options: MapFitOptions,
    ignored: FitDiagnostic[],
    run: (job: MapJob) => Promise<SamfireReport>,
  ) => Promise<SamfireReport>;
}

/** A SAMFire fit that can be steered, stopped and resumed. */
export class Samfire {
  /** Edit it freely. A run in progress takes up the edits on `refresh`. */
  strategies: Strategy[];
  /** One entry per round. */
  readonly log: LogEntry[] = [];
  private first?: Strategy;
  private request?: 'stop' | 'refresh';

  constructor(
    private readonly host: Host,
    readonly settings: SamfireSettings,
  ) {
    this.strategies = structuredClone(settings.strategies ?? DEFAULT_STRATEGIES);
  }

  get pixelsDone(): number {
    return this.count((status) => status === STATUS.fitted);
  }

  /** Those without a good fit so far, the failed ones too. */
  get pixelsLeft(): number {
    return this.count((status) => status !== STATUS.fitted);
  }

  /** Fits all pixels anew. */
  start(control?: MapFitControl): Promise<SamfireReport> {
    return this.run(false, control);
  }

  /** Keeps the good fits, and spreads from them. */
  resume(control?: MapFitControl): Promise<SamfireReport> {
    return this.run(true, control);
  }

  stop(): void {
    this.request = 'stop';
  }

  /** Forgets which pixels each strategy has given up on. */
  refresh(): void {
    this.request ??= 'refresh';
  }

  /** Goes on with this strategy of the list, and those after it. */
  changeStrategy(which: number | Strategy): void {
    const strategy = typeof which === 'number' ? this.strategies.at(which) : which;
    if (!strategy || !this.strategies.includes(strategy))
      throw new InputError(`that is none of the ${this.strategies.length} strategies in the list`);
    this.first = strategy;
    this.refresh();
  }

  private count(applies: (status: number) => boolean): number {
    const { mask } = this.settings;
    return this.host
      .maps()
      .status.filter((status, pixel) => (!mask || mask[pixel]) && applies(status)).length;
  }

  private run(resume: boolean, control: MapFitControl = {}): Promise<SamfireReport> {
    const { fit = {}, ...options } = this.settings;
    const ignored = ignoredInSamfire({ ...this.settings, strategies: this.strategies }, control);
    return this.host.run(fit, ignored, (job) => {
      const maps = this.host.maps();
      const logged = this.log.length;
      const pass = async (keep: boolean): Promise<SamfireReport> => {
        this.request = undefined;
        const from = this.strategies.findIndex((strategy) => strategy === this.first);
        const strategies = this.strategies.slice(Math.max(0, from));
        const isCancelled = (): boolean =>
          this.request !== undefined || (control.isCancelled?.() ?? false);
        const report = await watch(maps, { ...control, isCancelled }, (inner) =>
          samfire(
            job,
            maps,
            { ...options, strategies, resume: keep },
            { ...inner, onLog: (entry) => this.log.push(entry) },
          ),
        );
        if (this.request !== 'refresh') return { ...report, log: this.log.slice(logged) };
        const rest = await pass(true);
        return { ...rest, seconds: report.seconds + rest.seconds };
      };
      return pass(resume);
    });
  }
}
