import { InputError } from '../../data/errors.ts';
import type { ComponentOptions } from '../types.ts';

export function numberOption(options: ComponentOptions, name: string): number | undefined {
  const value = options[name] as ComponentOptions[string] | undefined;
  if (value === undefined || typeof value === 'number') return value;
  throw new InputError(`the option "${name}" must be a number`);
}

export function switchOption(options: ComponentOptions, name: string): boolean {
  const value = (options[name] as ComponentOptions[string] | undefined) ?? false;
  if (typeof value === 'boolean') return value;
  throw new InputError(`the option "${name}" must be true or false`);
}

/** eV per unit of the axis. */
export function unitOf(options: ComponentOptions): number {
  const unit = numberOption(options, 'electronVolts') ?? 1;
  if (unit > 0) return unit;
  throw new InputError('the option "electronVolts" must be above 0');
}

/** The options, but for those whose names start with `prefix`. */
export function without(options: ComponentOptions, prefix: string): ComponentOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => !name.startsWith(prefix)));
}
