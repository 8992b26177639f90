/** What a channel's values are called: heights where they are lengths or have no unit, else by its name. */
export const quantityName = ({ name, unit }: { name: string; unit: string }): string =>
  ['m', ''].includes(unit) ? 'Height' : name;
