// Parsers of flag values. Commander adds the flag's name to their messages.
import { InvalidArgumentError } from 'commander';
import type { LevelChoices } from '../core/jobs/levelling/level-choices.ts';
import { parseStep } from '../core/processing/parse-step.ts';
import type { Step } from '../core/processing/types.ts';
import { DECAY_KINDS, type Point } from '../core/terraces/types.ts';

export function number(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text);
  if (!Number.isFinite(value)) throw new InvalidArgumentError('Give a number.');
  return value;
}

export function wholeFrom(least: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text.trim()) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Give a whole number, ${least} or more.`);
  };
}

/** Whether to remove a fault from the picture. */
export function removeOrKeep(text: string): boolean {
  if (text === 'remove' || text === 'keep') return text === 'remove';
  throw new InvalidArgumentError('Give remove or keep.');
}

export function kappa(text: string): number | number[] {
  return text.includes(',') ? text.split(',').map(number) : number(text);
}

export function point(text: string): Point {
  const parts = text.split(',');
  if (parts.length !== 2) throw new InvalidArgumentError('Give a column and a row, as in 12,40.');
  const [x, y] = parts.map(wholeFrom(0));
  return { x, y };
}

export function addPoint(text: string, points: Point[] = []): Point[] {
  return [...points, point(text)];
}

export function addGroup(text: string, groups: Point[][] = []): Point[][] {
  const parts = text.split(':');
  if (parts.length < 2)
    throw new InvalidArgumentError('Give a pixel on each terrace, as in 12,40:80,40.');
  return [...groups, parts.map(point)];
}

export function addLine(text: string, lines: Point[][] = []): Point[][] {
  const numbers = text.split(/[,:]/);
  if (numbers.length < 4 || numbers.length % 2 !== 0)
    throw new InvalidArgumentError('Give two or more pixels along the step, as in 40,0,52,127.');
  const pairs = numbers.flatMap((x, i) => (i % 2 === 0 ? [`${x},${numbers[i + 1]}`] : []));
  return [...lines, pairs.map(point)];
}

export function addStep(text: string, steps: Step[] = []): Step[] {
  return [...steps, parseStep(text)];
}

export function addDecay(text: string, terms: LevelChoices['decay']): LevelChoices['decay'] {
  if (terms && (text === 'none') !== (terms.length === 0)) {
    throw new InvalidArgumentError('"none" cannot be combined with a creep term.');
  }
  if (text === 'none') return [];
  const [name, tau, coef, ...rest] = text.split(':');
  const kind = DECAY_KINDS.find((known) => known === name);
  if (!kind || tau === undefined || rest.length > 0) {
    throw new InvalidArgumentError('Give none, log:TAU[:COEF] or exp:TAU[:COEF].');
  }
  return [...(terms ?? []), { kind, tau: number(tau), coef }];
}
