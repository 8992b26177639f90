import { entry, type ScanningReader } from '../scanning.ts';
import { headerNumber } from '../text.ts';

/** `Sec/line:` is the time of one direction. The header's only date is that of the program. */
export const createcScanning: ScanningReader = ({ metadata }) => {
  const number = (key: RegExp): number => headerNumber(entry(metadata, key));
  // On another feedback channel the setpoint is no current, and its unit is not stated.
  const holdsCurrent = number(/^FBChannel$/i) === 0 && !number(/^FBOff$/i) && !number(/^CHMode$/i);
  return {
    bias: number(/^Biasvolt\[mV\]$/i) * 1e-3,
    setpoint: holdsCurrent ? { value: number(/^(SetPoint|Current\[A\])$/i), unit: 'A' } : undefined,
    speed: (number(/^Length x\[A\]$/i) * 1e-10) / number(/^Sec\/line:$/i),
  };
};
