import type { ScanningReader } from '../scanning.ts';
import { headerNumber } from '../text.ts';

/** Settings are written as "1.2e-11 Ampere". `Raster_Time` is the time of one pixel. */
export const matrixScanning: ScanningReader = ({ metadata, scan }) => {
  const parts = (key: string): string[] => (metadata[key] ?? '').split(' ');
  const number = (key: string): number => headerNumber(parts(key)[0]);
  const unit = { Ampere: 'A', Hertz: 'Hz', Volt: 'V' }[parts('Regulator.Setpoint_1')[1]];
  const held = unit && number('Regulator.Feedback_Loop_Enabled') !== 0;
  const pixel = number('XYScanner.Width') / (number('XYScanner.Points') - 1);
  return {
    bias: number('GapVoltageControl.Voltage'),
    setpoint: held ? { value: number('Regulator.Setpoint_1'), unit } : undefined,
    speed: scan && pixel / number('XYScanner.Raster_Time'),
    date: metadata.Date,
  };
};
