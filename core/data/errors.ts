import { settingsIn, type Setting } from './settings.ts';

/** A fault in what the user supplied. Its message names the cause. */
export class InputError extends Error {
  override name = 'InputError';

  /** The settings at fault, or those that would mend it. */
  get settings(): Setting[] {
    return settingsIn(this.message);
  }
}

/** V8 has no class for this, only its wordings for arrays and for WebAssembly. */
const NO_MEMORY =
  /allocation failed|could not allocate memory|cannot allocate wasm memory|unable to grow instance memory/i;

export function isOutOfMemory(error: unknown): boolean {
  return error instanceof Error && NO_MEMORY.test(error.message);
}

/** Turns a failed allocation into an InputError; any other error stays as it is. */
export function explainMemoryError(error: unknown): unknown {
  return isOutOfMemory(error)
    ? new InputError(
        'there is not enough memory: close other programs, or use a smaller part of the data',
      )
    : error;
}
