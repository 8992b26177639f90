import { mkdir } from 'node:fs/promises';
import writeFileAtomic from 'write-file-atomic';
import { explainFileError } from '../formats/open.ts';

/** The old file stays whole until the new one is on the disk. */
export async function writeWhole(path: string, content: string | Uint8Array): Promise<void> {
  const data =
    typeof content === 'string'
      ? content
      : Buffer.from(content.buffer, content.byteOffset, content.length);
  try {
    await writeFileAtomic(path, data);
  } catch (error) {
    throw explainFileError(error, `cannot write ${path}: `);
  }
}

export async function makeFolder(path: string): Promise<void> {
  try {
    await mkdir(path, { recursive: true });
  } catch (error) {
    throw explainFileError(error, `cannot make the folder ${path}: `);
  }
}
