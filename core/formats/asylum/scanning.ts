import { biasBetween, dateParts, isoDate, type ScanningReader } from '../scanning.ts';
import { headerNumber } from '../text.ts';

/** The note keeps a setpoint for every imaging mode. */
const SETPOINTS = new Map([
  ['AC Mode', 'AmplitudeSetpointVolts'],
  ['Contact', 'DeflectionSetpointVolts'],
]);

/** The note's plain numbers are in SI units. */
export const asylumScanning: ScanningReader = ({ name, metadata }) => {
  const number = (key = ''): number => headerNumber(metadata[key]);
  const date = isoDate(dateParts(metadata.Date), metadata.Time);
  // The second, lifted pass has settings of its own.
  if (name.startsWith('Nap')) return { date };
  return {
    ...biasBetween(number('SurfaceVoltage'), number('TipVoltage')),
    setpoint: { value: number(SETPOINTS.get(metadata.ImagingMode)), unit: 'V' },
    speed: number('ScanSpeed'),
    date,
  };
};
