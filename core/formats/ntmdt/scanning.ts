import { entry, quantity, valueIn, type ScanningReader } from '../scanning.ts';
import { datedScanning } from '../surface/scanning.ts';
import { headerNumber } from '../text.ts';

/** Old frames have a few fixed fields; new ones have Nova's parameters, numbered by controller. */
export const ntmdtScanning: ScanningReader = (channel) => {
  const { metadata } = channel;
  const inMicrons = metadata['ScanShell/scshRateUnits'] === 'um/sec';
  // Each pass has its own scheme, and the title begins with the pass, as in "1F:Height".
  const biasKey = new RegExp(`^SchemeSW${parseInt(channel.name) - 1}/.*_hvValueBV$`);
  return {
    ...datedScanning(channel),
    bias: metadata.Bias ? valueIn('V', metadata.Bias) : headerNumber(entry(metadata, biasKey)),
    setpoint: quantity(metadata.Setpoint),
    speed: inMicrons
      ? headerNumber(metadata['ScanShell/scshRate']) * 1e-6
      : headerNumber(metadata['Velocity (Å/s)']) * 1e-10,
  };
};
