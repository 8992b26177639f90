import { status } from './status.svelte.ts';
import { messageOf } from './text.ts';

/** What went wrong in opening, saving or exporting. It is shown above every workspace. */
class Failures {
  text = $state<string>();

  add(failure: string): void {
    this.text = this.text ? `${this.text}\n${failure}` : failure;
  }

  clear(): void {
    this.text = undefined;
  }
}

export const failures = new Failures();

/** `action` returns the status bar's message, or nothing when the user backed out. */
export async function attempt(
  what: string,
  action: () => Promise<string | undefined>,
  advice = '',
): Promise<boolean> {
  status.message = 'Working…';
  let message: string | undefined;
  try {
    message = await action();
  } catch (error) {
    failures.add(`Could not ${what}. ${messageOf(error)} ${advice}`.trim());
  }
  status.message = message ?? 'Ready';
  return message !== undefined;
}
