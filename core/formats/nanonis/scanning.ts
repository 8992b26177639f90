import { dateParts, isoDate, quantity, type ScanningReader } from '../scanning.ts';
import { headerNumber, splitLines } from '../text.ts';

/** The header's plain numbers are in SI units. `SCAN_TIME` is that of a line, forward and backward. */
export const nanonisScanning: ScanningReader = ({ name, scan, metadata }) => {
  const numbers = (key: string): number[] => (metadata[key] ?? '').split(/\s+/).map(headerNumber);
  const [titles, values = []] = splitLines(metadata['Z-CONTROLLER'] ?? '').map((line) =>
    line.trim().split('\t'),
  );
  const controller = (title: string): string | undefined => values[titles.indexOf(title)];
  const date = isoDate(dateParts(metadata.REC_DATE).reverse(), metadata.REC_TIME);
  // Each pass of a multi-pass scan may override the settings in the header.
  if (/^\[P\d+\]/.test(name)) return { date };
  return {
    bias: headerNumber(metadata.BIAS),
    setpoint: controller('on') === '1' ? quantity(controller('Setpoint')) : undefined,
    speed: numbers('SCAN_RANGE')[0] / numbers('SCAN_TIME')[scan?.startsWith('r') ? 1 : 0],
    date,
  };
};

/** Of a spectrum or a grid: the settings before the sweep, if the user chose to save them. */
export const nanonisSweepScanning: ScanningReader = ({ metadata }) => {
  const started = metadata['Start time'] || metadata.Date || metadata['Saved Date'];
  const [value, unit] = ['Setpoint', 'Setpoint unit'].map((key) => metadata[`Z-Controller>${key}`]);
  const isOff = /^off$/i.test(metadata['Z-Controller>Controller status'] ?? '');
  return {
    bias: headerNumber(metadata['Bias>Bias (V)']),
    setpoint: isOff || !unit ? undefined : quantity(`${value} ${unit}`),
    date: isoDate(dateParts(started).reverse(), started),
  };
};
