import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Linux file managers may name a file by its URL. */
function pathOf(argument: string, cwd: string): string {
  try {
    return fileURLToPath(argument);
  } catch {
    return resolve(cwd, argument);
  }
}

/** Unpackaged, the first plain argument is the app itself. */
export const filesInArguments = (argv: string[], cwd: string, unpackaged: boolean): string[] =>
  argv
    .slice(1)
    .filter((argument) => !argument.startsWith('-'))
    .slice(unpackaged ? 1 : 0)
    .map((argument) => pathOf(argument, cwd));
