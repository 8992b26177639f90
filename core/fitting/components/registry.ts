import { InputError } from '../../data/errors.ts';
import { EELSEdge } from '../eels/edge.ts';
import type { ComponentSpec } from '../types.ts';
import * as backgrounds from './backgrounds.ts';
import type { ComponentType, Shape } from './definition.ts';
import { Expression } from './from-formula.ts';
import { Gaussian2D } from './gaussian-2d.ts';
import { Gaussian, GaussianHF } from './gaussian.ts';
import { ScalableFixedPattern } from './pattern.ts';
import * as peaks from './peaks.ts';
import { Offset, Polynomial } from './polynomial.ts';
import * as steps from './steps.ts';
import { Voigt } from './voigt.ts';

export const COMPONENT_TYPES: ReadonlyMap<string, ComponentType> = new Map(
  Object.entries({
    Gaussian,
    GaussianHF,
    Voigt,
    ...peaks,
    Gaussian2D,
    Offset,
    Polynomial,
    ...backgrounds,
    ...steps,
    ScalableFixedPattern,
    Expression,
    EELSEdge,
  }),
);

export function componentType(name: string): ComponentType {
  const type = COMPONENT_TYPES.get(name);
  if (type) return type;
  throw new InputError(
    `there is no component type "${name}"; the types are ${[...COMPONENT_TYPES.keys()].join(', ')}`,
  );
}

/** Runs `action`, and says in any complaint what it was about. */
export function concerning<Result>(subject: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) error.message = `${subject}: ${error.message}`;
    throw error;
  }
}

export function shapeOf(
  { type: typeName, name = typeName, options = {} }: ComponentSpec,
  dimensions: number,
): Shape {
  const type = componentType(typeName);
  return concerning(`component ${name}`, () => {
    if (!type.dimensions.includes(dimensions)) {
      throw new InputError(
        `${typeName} is for ${dimensions === 1 ? 'images, not spectra' : 'spectra, not images'}`,
      );
    }
    const unknown = Object.keys(options).find((option) => !type.options?.includes(option));
    if (unknown !== undefined) {
      throw new InputError(
        `there is no option "${unknown}"; ${typeName} has ${type.options?.join(', ') ?? 'none'}`,
      );
    }
    return type.shape(options, dimensions);
  });
}
