import { clearFit, copyPixels } from '../../../core/fitting/maps/parameter-maps.ts';
import type { LogEntry } from '../../../core/fitting/maps/samfire.ts';
import type { ParameterMaps } from '../../../core/fitting/maps/types.ts';
import type { MapUpdate } from '../../../electron/ipc/types.ts';
import { describePace } from './text.ts';

/** The maps of a running fit, as far as they have come. */
export class LiveRun {
  maps: ParameterMaps;
  log = $state.raw<LogEntry[]>([]);
  label = $state('Starting…');
  fraction = $state(0);
  #first?: { done: number; at: number };

  constructor(start: ParameterMaps, resume: boolean, mask?: ArrayLike<number>) {
    const maps = structuredClone(start);
    for (let pixel = 0; pixel < maps.status.length && !resume; pixel++) {
      if (!mask || mask[pixel]) clearFit(maps, pixel);
    }
    this.maps = $state.raw(maps);
  }

  take({ pixels, values, order, done, total, log }: MapUpdate): void {
    copyPixels(values, undefined, this.maps, pixels);
    pixels.forEach((pixel, i) => (this.maps.order[pixel] = order[i]));
    this.maps = { ...this.maps };
    this.log = [...this.log, ...log];
    const at = performance.now();
    this.#first ??= { done, at };
    const rate = (1000 * (done - this.#first.done)) / (at - this.#first.at);
    this.label = describePace(done, total, rate);
    this.fraction = done / total;
  }
}
