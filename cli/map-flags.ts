import { InvalidArgumentError, Option } from 'commander';
import { GOODNESS_TESTS, type Goodness } from '../core/fitting/maps/types.ts';
import type { Shard } from '../core/jobs/shards/shard-file.ts';
import type { MapSettings } from '../core/session/session.ts';
import { number } from './values.ts';

export interface MapFlags extends Partial<
  Pick<MapSettings, 'strategy' | 'path' | 'fetchOnlyFixed'>
> {
  mask?: string;
  goodness?: Goodness['test'];
  goodnessTol?: number;
  autosave?: string;
  autosaveEvery?: number;
  resume?: boolean;
  shard?: Shard;
}

function shard(text: string): Shard {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text.trim()) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('Give I/N with I from 1 to N, as in 3/8.');
}

function notNegative(text: string): number {
  if (number(text) >= 0) return number(text);
  throw new InvalidArgumentError('Give a number, 0 or more.');
}

/** The flags that only a fit of all pixels takes. */
export const mapOptions = (): Option[] =>
  [
    new Option('--strategy <name>', 'for a spectrum image; multifit by default').choices([
      'multifit',
      'samfire',
    ]),
    new Option('--mask <tiff>', 'only non-zero pixels are fitted'),
    new Option('--path <name>', "multifit's order; serpentine by default").choices([
      'serpentine',
      'flyback',
    ]),
    new Option('--fetch-only-fixed', "multifit starts from the neighbour, not a session's maps"),
    new Option('--goodness <test>', "SAMFire's test; red-chisq by default").choices(GOODNESS_TESTS),
    new Option('--goodness-tol <tolerance>', "the tolerance of SAMFire's test").argParser(
      notNegative,
    ),
    new Option('--autosave <file>', 'autosave.json in --out by default'),
    new Option('--autosave-every <seconds>', '30 by default').argParser(notNegative),
    new Option('--resume', 'go on from the autosave, or from the maps of a session'),
    new Option('--shard <i/n>', 'read and fit only the i-th of n sets of rows')
      .argParser(shard)
      .conflicts(['stored', 'zUnit']),
  ].map((option) => option.conflicts(['pixel', 'frame']));

export const hasMapFlags = (flags: MapFlags): boolean =>
  mapOptions().some((option) => option.attributeName() in flags);
