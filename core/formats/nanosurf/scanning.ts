import { dateParts, entry, isoDate, quantity, valueIn, type ScanningReader } from '../scanning.ts';

/** `Time/Line` is the time of one direction. Dates are day, month, year. */
export const nanosurfScanning: ScanningReader = ({ metadata }) => {
  const info = (key: string): string | undefined => metadata[`DataSet-Info/${key}`];
  const width = `${entry(metadata, /\/Dim0Range$/)} ${entry(metadata, /\/Dim0Unit$/)}`;
  return {
    bias: valueIn('V', info('Tip voltage')),
    biasOn: 'tip',
    setpoint: quantity(info('Setpoint') ?? info('Set point')),
    speed: valueIn('m', width) / valueIn('s', info('Time/Line')),
    date: isoDate(dateParts(info('Date')).reverse(), info('Time')),
  };
};
