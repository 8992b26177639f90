import { biasBetween, dateParts, isoDate, quantity, speedAtRate, valueIn } from '../scanning.ts';
import type { ScanningReader } from '../scanning.ts';

const speedOf = (metadata: Record<string, string>): number =>
  speedAtRate(valueIn('m', metadata['Line length']), valueIn('Hz', metadata['Scan rate']));

export const parkScanning: ScanningReader = ({ metadata }) => {
  const setpoint = quantity(metadata['Set point']);
  return {
    ...biasBetween(valueIn('V', metadata['Sample bias']), valueIn('V', metadata['Tip bias'])),
    // Real files state amplitudes of 10 "um", which no cantilever swings, so a length is not trusted.
    setpoint: setpoint?.unit === 'm' ? undefined : setpoint,
    speed: speedOf(metadata),
    date: isoDate(dateParts(metadata.Date), metadata.Date),
  };
};

/** The file's setpoint has no unit beside it. */
export const jpkScanning: ScanningReader = ({ metadata }) => ({
  speed: speedOf(metadata),
  date: isoDate(dateParts(metadata.Started), metadata.Started),
});
