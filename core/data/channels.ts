import type { Acquisition, Axis, DataFile, Dataset, NumericArray } from './dataset.ts';
import { InputError } from './errors.ts';
import { pixelSize } from './height-map.ts';
import type { ScanOrder } from './scan-order.ts';

/** Index of the channel with this name, or else with this index; by default the file's choice. */
export function findChannel(file: DataFile, choice?: string): number {
  if (choice === undefined) return file.defaultChannel;
  const names = file.channels.map((channel) => channel.name);
  if (names.includes(choice)) return names.indexOf(choice);
  const loose = names.findIndex((name) => name.toLowerCase() === choice.toLowerCase());
  if (loose >= 0) return loose;
  if (/^\d+$/.test(choice) && Number(choice) < names.length) return Number(choice);
  const list = names.map((name, index) => `${index} "${name}"`).join(', ');
  throw new InputError(`there is no channel "${choice}": the file has ${list}`);
}

export interface ChannelSummary {
  name: string;
  shape: number[];
  unit: string;
  pixelSize?: [number, number];
  scan?: ScanOrder;
  /** The spectral axis. */
  axis?: Omit<Axis, 'size'>;
  acquisition?: Acquisition;
  min: number;
  max: number;
  mean: number;
  /** First and last values of the first row, then of the last row. */
  corners: number[];
  missing: number;
}

/** The statistics of an array that is seen piece by piece, in order. */
export class Tally {
  private totals = { min: Infinity, max: -Infinity, sum: 0, missing: 0, count: 0 };
  private readonly places: number[];
  private readonly corners: number[] = [];

  constructor(axes: Axis[]) {
    const [row, length] = [axes[axes.length - 1].size, axes.reduce((n, { size }) => n * size, 1)];
    this.places = [0, row - 1, length - row, length - 1];
  }

  add(data: NumericArray): this {
    let { min, max, sum, missing } = this.totals;
    const { count } = this.totals;
    for (let n = 0; n < data.length; n++) {
      const value = data[n];
      if (Number.isNaN(value)) missing++;
      else sum += value;
      if (value < min) min = value;
      if (value > max) max = value;
    }
    for (const [i, place] of this.places.entries())
      if (place >= count && place < count + data.length) this.corners[i] = data[place - count];
    this.totals = { min, max, sum, missing, count: count + data.length };
    return this;
  }

  result(): Pick<ChannelSummary, 'min' | 'max' | 'mean' | 'corners' | 'missing'> {
    const { min, max, sum, missing, count } = this.totals;
    const range = missing === count ? { min: NaN, max: NaN } : { min, max };
    return { ...range, mean: sum / (count - missing), corners: this.corners, missing };
  }
}

/** `tally` stands in for values that were not kept. */
export function summariseChannel(dataset: Dataset, tally?: Tally): ChannelSummary {
  const { name, data, axes, unit, scan, acquisition } = dataset;
  const shape = axes.map((axis) => axis.size);
  const { offset, scale, unit: along, values } = axes[shape.length - 1];
  const axis = { offset, scale, unit: along, ...(values && { values }) };
  return {
    name,
    shape,
    unit,
    pixelSize: pixelSize(dataset),
    scan,
    ...(dataset.signal === 'spectrum' && { axis }),
    acquisition,
    ...(tally ?? new Tally(axes).add(data)).result(),
  };
}
