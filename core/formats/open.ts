import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { DataFile } from '../data/dataset.ts';
import { InputError } from '../data/errors.ts';
import { readBytes } from './read.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of the path is a file, not a folder',
  EEXIST: 'a file of that name is in the way',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EBUSY: 'another program is using the file',
  ELOOP: 'the link leads back to itself',
  ENAMETOOLONG: 'the name is too long',
  ERR_FS_FILE_TOO_LARGE: 'the file is larger than 2 GB',
};

/** Turns a failure of the file system into an InputError; any other error stays as it is. */
export function explainFileError(error: unknown, prefix = ''): unknown {
  const cause = CAUSES[(error as NodeJS.ErrnoException | undefined)?.code ?? ''];
  return cause ? new InputError(prefix + cause) : error;
}

export async function readFileBytes(path: string): Promise<Uint8Array> {
  try {
    const entry = await stat(path);
    if (entry.isDirectory()) throw new InputError(CAUSES.EISDIR);
    // A pipe or a device might never end.
    if (!entry.isFile()) throw new InputError('this is not an ordinary file');
    return await readFile(path);
  } catch (error) {
    throw explainFileError(error);
  }
}

export async function openFile(path: string): Promise<DataFile> {
  return readBytes(await readFileBytes(path), basename(path));
}
