import { either } from '../probe-scan.ts';
import { isoDate, speedAtRate, type ScanningReader } from '../scanning.ts';
import { headerNumber } from '../text.ts';

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/** `scanSpeed` is in lines a second. The header gives the setpoint no unit; in AFM modes it is V. */
export const agilentScanning: ScanningReader = ({ metadata }) => {
  const number = (key: string): number => headerNumber(metadata[key]);
  const [, month, day, time, year] = (metadata.dateAcquired ?? '').split(/\s+/);
  const onSample = either(metadata.biasSample, 'true', 'false');
  return {
    bias: number('bias') + 0,
    ...(onSample !== undefined && { biasOn: onSample ? 'sample' : 'tip' }),
    ...(/AFM/.test(metadata.mode) && { setpoint: { value: number('servoSetpoint'), unit: 'V' } }),
    speed: speedAtRate(number('xLength'), number('scanSpeed')),
    date: isoDate([year, MONTHS.indexOf(month) + 1, day], time),
  };
};
