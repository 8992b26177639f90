import { failureOf, isCancelled, verdictOf, type Scan } from './scans.ts';

export const SORT_KEYS = {
  name: 'By name',
  date: 'By date',
  bias: 'By bias',
  setpoint: 'By setpoint',
  size: 'By size',
  speed: 'By speed',
  verdict: 'By verdict',
};

/** In the order of sorting. */
export const VERDICTS = { sound: 'Sound', check: 'Check', none: 'No step', failed: 'Failed' };

export type RangeKey = 'bias' | 'setpoint' | 'size' | 'speed' | 'date';

/** Both ends count. Values are in SI units, and dates in ms since 1970, on the instrument's clock. */
export interface Range {
  from?: number;
  to?: number;
  /** A setpoint is in the range only if it has this unit. */
  unit?: string;
}

export interface Arrangement {
  sort: keyof typeof SORT_KEYS;
  descending: boolean;
  /** Part of the name, in any case. */
  search: string;
  verdict: keyof typeof VERDICTS | 'any';
  ranges: Partial<Record<RangeKey, Range>>;
}

export const NO_FILTER: Pick<Arrangement, 'search' | 'verdict' | 'ranges'> = {
  search: '',
  verdict: 'any',
  ranges: {},
};

/** Settings are shown to four digits, and a bound typed from the screen must take in its scan. */
const SHOWN_DIGITS = 4;

const stateOf = (scan: Scan): Arrangement['verdict'] | undefined =>
  verdictOf(scan) ?? (failureOf(scan) && !isCancelled(scan) ? 'failed' : undefined);

const VALUES: Record<Arrangement['sort'], (scan: Scan) => number | undefined> = {
  // The files come in the order of their names.
  name: ({ index }) => index,
  date: ({ facts }) => {
    const date = facts?.scanning?.date;
    return date ? Date.parse(date.includes('T') ? `${date}Z` : date) : undefined;
  },
  bias: ({ facts }) => facts?.scanning?.bias,
  setpoint: ({ facts }) => facts?.scanning?.setpoint?.value,
  size: ({ facts }) => facts?.pixelSize && facts.pixelSize[0] * facts.width,
  speed: ({ facts }) => facts?.scanning?.speed,
  verdict: (scan) => {
    const state = stateOf(scan);
    return state && Object.keys(VERDICTS).indexOf(state);
  },
};

export const setpointUnit = ({ facts }: Scan): string | undefined =>
  facts?.scanning?.setpoint?.unit;

export const isBounded = ({ from, to }: Range = {}): boolean => (from ?? to) !== undefined;

function isWithin(scan: Scan, key: RangeKey, range: Range): boolean {
  const { from = -Infinity, to = Infinity, unit } = range;
  const value = VALUES[key](scan);
  if (value === undefined || (unit && unit !== setpointUnit(scan))) return false;
  const shown = (number: number): number =>
    key === 'date' ? number : Number(number.toPrecision(SHOWN_DIGITS));
  return shown(value) >= shown(from) && shown(value) <= shown(to);
}

/** The scans that pass the filter, in order. Those without the value sorted by come last either way. */
export function arrange(scans: readonly Scan[], arrangement: Arrangement): Scan[] {
  const { sort, descending, verdict } = arrangement;
  const search = arrangement.search.trim().toLowerCase();
  const ranges = (Object.entries(arrangement.ranges) as [RangeKey, Range][]).filter(([, range]) =>
    isBounded(range),
  );
  const passing = scans.filter(
    (scan) =>
      scan.name.toLowerCase().includes(search) &&
      (verdict === 'any' || verdict === stateOf(scan)) &&
      ranges.every(([key, range]) => isWithin(scan, key, range)),
  );
  const keyed = passing.map((scan) => ({
    scan,
    value: VALUES[sort](scan),
    // Amperes and volts have no common order, so setpoints are sorted within each unit.
    unit: (sort === 'setpoint' && setpointUnit(scan)) || '',
  }));
  keyed.sort((a, b) => {
    if (a.value === undefined || b.value === undefined)
      return Number(a.value === undefined) - Number(b.value === undefined);
    if (a.unit !== b.unit) return a.unit < b.unit ? -1 : 1;
    return descending ? b.value - a.value : a.value - b.value;
  });
  return keyed.map(({ scan }) => scan);
}
