import {
  plain,
  width,
  type ComponentType,
  type ParameterDefinition,
  type Values,
} from './definition.ts';
import { findStep, type Step } from './features.ts';
import { byFormula } from './from-formula.ts';

function step(
  text: string,
  parameters: ParameterDefinition[],
  position: string,
  others: (found: Step) => Values,
): ComponentType {
  return byFormula('step', text, parameters, {
    position,
    estimate: (sample) => {
      const found = findStep(sample);
      return { [position]: found.centre, ...others(found) };
    },
  });
}

function arctan(text: string): ComponentType {
  return step(text, [plain('A', 1), plain('k', 1), plain('x0', 1)], 'x0', (found) => ({
    k: 2 / found.width,
  }));
}

export const Arctan = arctan('A * atan(k * (x - x0))');
export const EELSArctan = arctan('A * (atan(k * (x - x0)) + pi / 2)');

export const Erf = step(
  'A / 2 * erf((x - origin) / (sigma * sqrt(2)))',
  [plain('A', 1), plain('origin', 0), width('sigma')],
  'origin',
  (found) => ({ sigma: found.width / 1.35 }),
);

export const HeavisideStep = step(
  'A * (sign(x - n) + 1) / 2',
  [plain('A', 1), plain('n', 0)],
  'n',
  () => ({}),
);

// Written with tanh, whose derivative stays finite where the exponential would overflow.
export const Logistic = step(
  'where(b > 0, a * (1 + tanh((c * (x - origin) - log(b)) / 2)) / 2, a / (1 + b * exp(-c * (x - origin))))',
  [plain('a', 1), plain('b', 1), plain('c', 1), plain('origin', 0)],
  'origin',
  (found) => ({ c: (found.rising ? 2.2 : -2.2) / found.width }),
);
