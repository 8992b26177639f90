const QUANTITIES = new Map([
  ['m', 'Height'],
  ['', 'Height'],
  ['A', 'Current'],
  ['V', 'Voltage'],
  ['N', 'Force'],
  ['Hz', 'Frequency'],
]);

/** What a channel's values are called: by their unit where that tells, else by its name. */
export const quantityName = ({ name = 'Value', unit }: { name?: string; unit: string }): string =>
  QUANTITIES.get(unit) ?? name;
