// Each method brings large tables, so it is loaded only when a spectrum needs it.
import type { Answer, Task } from './types.ts';

export async function proposeElements({ kind, spectrum }: Task): Promise<string[]> {
  if (kind === 'eels') return (await import('./eels/propose.ts')).proposeEelsElements(spectrum);
  return (await import('./eds/propose.ts')).proposeEdsElements(spectrum, kind);
}

export async function answerTo(task: Task): Promise<Answer> {
  if (task.kind === 'eels') return (await import('./eels/eels.ts')).quantifyEels(task);
  if (task.standards.length > 0)
    return (await import('./standards/standards.ts')).quantifyWithStandards(task);
  return (await import('./eds/standardless.ts')).quantifyWithoutStandards(task);
}
