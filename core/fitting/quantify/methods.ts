import { InputError } from '../../data/errors.ts';
import type { Answer, Task } from './types.ts';

export async function proposeElements({ kind }: Task): Promise<string[]> {
  throw new InputError(`elements cannot yet be proposed for ${kind}`);
}

export async function answerTo({ kind }: Task): Promise<Answer> {
  throw new InputError(`there is no method for ${kind} yet`);
}
