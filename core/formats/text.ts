/** UTF-8 if the bytes are valid as such, else the Western code page that instruments write. */
export function decodeHeader(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n|[\r\n]/);
}

/** NaN unless the whole text is one number. Some instruments follow the computer's decimal comma. */
export function headerNumber(text = ''): number {
  const plain = text.trim().replace(',', '.');
  const value = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(value) ? value : NaN;
}
