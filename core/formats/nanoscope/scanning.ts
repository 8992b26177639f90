import { entry, isoDate, quantity, speedAtRate, valueIn } from '../scanning.ts';
import type { ScanningReader } from '../scanning.ts';
import { headerNumber } from '../text.ts';

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/** The header keeps a setpoint for every mode. The signal fed back says which one was in force. */
const SETPOINTS = new Map([
  ['Amplitude', /\/@2:TMSetAmplitude$/i],
  ['Deflection', /\/@2:AFMSetDeflection$/i],
  ['Peak Force', /\/@2:SoftHarmoniXSetpoint$/i],
]);

/** There is no bias: the header lists several, and not which of them reached the sample. */
export const nanoscopeScanning: ScanningReader = ({ metadata }) => {
  const signal = /"(.*)"/.exec(entry(metadata, /\/@2:SPMFeedbackList$/i) ?? '')?.[1];
  const key = SETPOINTS.get(signal ?? '');
  const when = entry(metadata, /File list\/Date$/i) ?? '';
  const [, month, day, year] = /(\w{3}) +(\d\d?) (\d{4})$/.exec(when) ?? [];
  return {
    // The value follows the volts per bit, which are in brackets.
    setpoint: key && quantity(entry(metadata, key)?.split(')').pop()),
    speed: speedAtRate(
      valueIn('m', entry(metadata, /^Ciao scan list\/Scan size$/i)),
      headerNumber(entry(metadata, /^Ciao scan list\/Scan rate$/i)),
    ),
    date: isoDate([year, MONTHS.indexOf(month) + 1, day], when),
  };
};
