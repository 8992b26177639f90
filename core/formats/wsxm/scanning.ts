import { dateParts, entry, isoDate, quantity, speedAtRate, valueIn } from '../scanning.ts';
import type { ScanningReader } from '../scanning.ts';

/** The file does not say whether the day or the month comes first, so only one reading may be a date. */
function dateOf(text?: string): string | undefined {
  const [first, second, year] = dateParts(text);
  const readings = [isoDate([year, first, second], text), isoDate([year, second, first], text)];
  const dates = [...new Set(readings)].filter(Boolean);
  return dates.length === 1 ? dates[0] : undefined;
}

export const wsxmScanning: ScanningReader = ({ metadata }) => ({
  bias: valueIn('V', entry(metadata, /^Control\/Topography Bias$/i)),
  setpoint: quantity(entry(metadata, /^Control\/Set Point$/i)),
  speed: speedAtRate(
    valueIn('m', entry(metadata, /^Control\/X Amplitude$/i)),
    valueIn('Hz', entry(metadata, /^Control\/X-Frequency$/i)),
  ),
  date: dateOf(entry(metadata, /^General Info\/Acquisition time$/i)),
});
