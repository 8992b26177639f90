import { open, stat } from 'node:fs/promises';
import { decodeWestern } from '../../formats/text.ts';

/** By content: a session is a JSON object, which no data format is. False if it cannot be read. */
export async function isSessionFile(path: string): Promise<boolean> {
  try {
    if (!(await stat(path)).isFile()) return false;
    const file = await open(path);
    try {
      const { buffer, bytesRead } = await file.read(Buffer.alloc(256), 0, 256, 0);
      return /^\s*\{\s*("|$)/.test(decodeText(buffer.subarray(0, bytesRead)));
    } finally {
      await file.close();
    }
  } catch {
    return false;
  }
}

/** UTF-8 or UTF-16, with or without a byte-order mark, as editors save JSON. */
export function decodeText(bytes: Uint8Array): string {
  if (bytes[0] === 0xff || bytes[1] === 0) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: true });
  } catch {
    return decodeWestern(bytes);
  }
}
