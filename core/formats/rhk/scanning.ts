import { dateParts, isoDate, type ScanningReader } from '../scanning.ts';
import { headerNumber } from '../text.ts';

/** Dates are month/day/year. `Period` is the time of one pixel. */
export const rhkScanning: ScanningReader = ({ metadata, scan }) => {
  const number = (key: string): number => headerNumber(metadata[key]);
  const [month, day, year] = dateParts(metadata.Date);
  // Versions that name no unit hold only the current.
  const unit = metadata['Setpoint unit'] || 'A';
  return {
    bias: number('Bias'),
    setpoint: { value: number('Setpoint') || NaN, unit },
    speed: scan && Math.abs(number('X scale')) / number('Period'),
    date: isoDate([year?.length === 2 ? `20${year}` : year, month, day], metadata.Time),
  };
};
