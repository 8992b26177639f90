import { InputError } from '../data/errors.ts';
import { ROW_METHODS, type Step } from './types.ts';

/** Each way to write a step, with a letter in capitals for each number. */
const FORMS: Record<string, (...numbers: number[]) => Step> = {
  plane: () => ({ kind: 'plane' }),
  'points:X,Y,X,Y,X,Y': (...at) => ({
    kind: 'points',
    points: [0, 2, 4].map((i) => ({ x: at[i], y: at[i + 1] })),
  }),
  'polynomial:DEGREE': (degree) => ({ kind: 'polynomial', degree }),
  ...Object.fromEntries(
    ROW_METHODS.map((method) => [`rows:${method}`, (): Step => ({ kind: 'rows', method })]),
  ),
  'rows:polynomial:DEGREE': (degree) => ({ kind: 'rows', method: 'polynomial', degree }),
  scars: () => ({ kind: 'scars' }),
  'crop:X,Y,W,H': (x, y, width, height) => ({ kind: 'crop', x, y, width, height }),
  'flip:x': () => ({ kind: 'flip', axis: 'x' }),
  'flip:y': () => ({ kind: 'flip', axis: 'y' }),
  'turn:DEGREES': (degrees) => ({ kind: 'turn', degrees }),
  'median:RADIUS': (radius) => ({ kind: 'median', radius }),
  'gaussian:SIGMA': (sigma) => ({ kind: 'gaussian', sigma }),
  'notch:X,Y,RADIUS': (x, y, radius) => ({ kind: 'notch', x, y, radius }),
};

const NUMBER = String.raw`([+-]?(?:\d+\.?\d*|\.\d+))`;

/** Reads a step such as "rows:median" or "crop:0,0,128,128". */
export function parseStep(text: string): Step {
  const plain = text
    .toLowerCase()
    .replaceAll(/\s*([:,])\s*/g, '$1')
    .trim();
  for (const [form, make] of Object.entries(FORMS)) {
    const match = new RegExp(`^${form.replaceAll(/[A-Z]+/g, NUMBER)}$`).exec(plain);
    if (match) return make(...match.slice(1).map(Number));
  }
  const all = Object.keys(FORMS);
  const alike = all.filter((form) => form.split(':')[0] === plain.split(':')[0]);
  throw new InputError(
    `"${text}" is no step: write ${(alike.length > 0 ? alike : all).join(' or ')}`,
  );
}
