import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../data/errors.ts';
import { folderNames } from '../files/folder-names.ts';
import { makeFolder } from '../files/write-file.ts';
import { processFile, type ProcessReport, type ProcessRequest } from './process-file.ts';

export type ProcessOutcome = { file: string } & ({ report: ProcessReport } | { error: unknown });

/** Goes on past a file that fails. With `folder`, each result is written there as a TIFF. */
export async function* processFiles(
  files: string[],
  { folder, ...request }: ProcessRequest & { folder?: string },
): AsyncGenerator<ProcessOutcome> {
  const targets =
    folder === undefined ? [] : folderNames(files).map((name) => join(folder, `${name}.tif`));
  if (folder !== undefined) {
    await checkInputsSurvive(targets, request.roiPath ? [...files, request.roiPath] : files);
    await makeFolder(folder);
  }
  for (const [i, file] of files.entries()) {
    yield await processFile(file, { ...request, out: targets[i] ?? request.out }).then(
      (report) => ({ file, report }),
      (error: unknown) => ({ file, error }),
    );
  }
}

/** Looks at each file once, since a folder may hold thousands. Links count as their file. */
async function checkInputsSurvive(outputs: string[], inputs: string[]): Promise<void> {
  const identity = (path: string): Promise<string | undefined> =>
    stat(path, { bigint: true }).then(
      ({ dev, ino }) => (ino ? `${dev}:${ino}` : undefined),
      () => undefined,
    );
  const replaced = new Set(await Promise.all(outputs.map(identity)));
  const lost = (await Promise.all(inputs.map(identity))).findIndex((id) => id && replaced.has(id));
  if (lost >= 0)
    throw new InputError(`the results would overwrite ${inputs[lost]}; choose another folder`);
}
