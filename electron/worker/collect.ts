import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

let collectGarbage: (() => void) | undefined;

/**
 * Frees this thread's hold on data that it no longer uses. V8 does not count shared memory, so an
 * idle thread would keep a closed map alive for good.
 */
export function collect(): void {
  setFlagsFromString('--expose-gc');
  collectGarbage ??= runInNewContext('gc') as () => void;
  collectGarbage();
}
