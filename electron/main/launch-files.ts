import { resolve } from 'node:path';

/** The files named on a command line. Unpackaged, the first plain argument is the app itself. */
export function filesInArguments(argv: string[], cwd: string, namesApp: boolean): string[] {
  return argv
    .slice(1)
    .filter((argument) => !argument.startsWith('-'))
    .slice(namesApp ? 1 : 0)
    .map((argument) => resolve(cwd, argument));
}
