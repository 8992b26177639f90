import { dateParts, entry, isoDate, quantity, valueIn, type ScanningReader } from '../scanning.ts';

/** `Time/Line` is the time of one direction. Dates are day, month, year. */
export const nanosurfScanning: ScanningReader = ({ metadata }) => {
  const stated = (key: string): string | undefined => metadata[`DataSet-Info/${key}`];
  const width = `${entry(metadata, /\/Dim0Range$/)} ${entry(metadata, /\/Dim0Unit$/)}`;
  return {
    bias: valueIn('V', stated('Tip voltage')),
    biasOn: 'tip',
    setpoint: quantity(stated('Setpoint') ?? stated('Set point')),
    speed: valueIn('m', width) / valueIn('s', stated('Time/Line')),
    date: isoDate(dateParts(stated('Date')).reverse(), stated('Time')),
  };
};
