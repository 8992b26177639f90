import type { Acquisition, Axis, DataFile, Dataset } from './dataset.ts';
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

export function summariseChannel(dataset: Dataset): ChannelSummary {
  const { name, data, unit, scan, acquisition } = dataset;
  let [min, max, sum, missing] = [Infinity, -Infinity, 0, 0];
  for (let n = 0; n < data.length; n++) {
    const value = data[n];
    if (Number.isNaN(value)) missing++;
    else sum += value;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  if (missing === data.length) min = max = NaN;
  const shape = dataset.axes.map((axis) => axis.size);
  const { size: row, ...axis } = dataset.axes[shape.length - 1];
  const corners = [0, row - 1, data.length - row, data.length - 1].map((n) => data[n]);
  const mean = sum / (data.length - missing);
  return {
    name,
    shape,
    unit,
    pixelSize: pixelSize(dataset),
    scan,
    ...(dataset.signal === 'spectrum' && { axis }),
    acquisition,
    min,
    max,
    mean,
    corners,
    missing,
  };
}
