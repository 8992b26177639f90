import { dateParts, isoDate, type ScanningReader } from '../scanning.ts';
import { headerNumber } from '../text.ts';

/** For readers that keep `Date` as year, month, day and time. Writers with no clock put 1970. */
export const datedScanning: ScanningReader = ({ metadata }) => {
  const [day, time] = (metadata.Date ?? '').split(/[T ]/);
  return { date: day.startsWith('1970') ? undefined : isoDate(dateParts(day), time) };
};

/** The format fixes the units: V, nA and nm/s. `starttime` is "MM DD YY hh:mm:ss:cc". */
export const bcrScanning: ScanningReader = ({ metadata }) => {
  const [month, day, year = ''] = dateParts(metadata.starttime);
  const century = year.length !== 2 ? '' : Number(year) < 80 ? '20' : '19';
  return {
    bias: headerNumber(metadata.bias),
    setpoint: { value: (headerNumber(metadata.current) || NaN) * 1e-9, unit: 'A' },
    speed: headerNumber(metadata.scanspeed) * 1e-9,
    date: isoDate([century + year, month, day], metadata.starttime),
  };
};
