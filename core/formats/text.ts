/** Windows-1252. Unless it is streaming, Node takes it for Latin-1, and loses dashes and €. */
export function decodeWestern(bytes: Uint8Array): string {
  return new TextDecoder('windows-1252').decode(bytes, { stream: true });
}

/** UTF-8 if the bytes are valid as such, else the Western code page that instruments write. */
export function decodeHeader(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return decodeWestern(bytes);
  }
}

/** One stray Latin-1 byte must not spoil the UTF-8 around it, so each such run is judged alone. */
function decodeMixed(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes);
  if (!text.includes('\ufffd')) return text;
  const western = decodeWestern(bytes);
  if (bytes.includes(0)) return western;
  return western.replace(/\P{ASCII}+/gu, (run, at: number) =>
    decodeHeader(bytes.subarray(at, at + run.length)),
  );
}

/** A whole text file. UTF-16 shows in its byte-order mark, or in the zero bytes of plain letters. */
export function decodeText(bytes: Uint8Array): string {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) {
    return new TextDecoder('utf-16le').decode(bytes);
  }
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) {
    return new TextDecoder('utf-16be').decode(bytes);
  }
  const text = decodeMixed(a === 0xef && b === 0xbb && c === 0xbf ? bytes.subarray(3) : bytes);
  // DOS programs end a file with Ctrl-Z.
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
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
