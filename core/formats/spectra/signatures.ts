import { decodeText, splitLines } from '../text.ts';

/** As much of a file as any of these tests looks at. */
export const HEAD_BYTES = 2 ** 16;

const HDF5 = [0x89, 0x48, 0x44, 0x46, 0x0d, 0x0a, 0x1a, 0x0a];

/** MATLAB and others put a block of their own before the signature. */
export function isHdf5(bytes: Uint8Array): boolean {
  return [0, 512, 1024, 2048].some((at) => HDF5.every((code, i) => bytes[at + i] === code));
}

/** The version, a length of 4 or 8 bytes, then a byte-order flag of 0 or 1; all big-endian. */
export function isDigitalMicrograph(bytes: Uint8Array): boolean {
  if (bytes.length < 16) return false;
  const view = new DataView(bytes.buffer, bytes.byteOffset, 16);
  const version = view.getUint32(0);
  return (version === 3 || version === 4) && view.getUint32(version === 3 ? 8 : 12) <= 1;
}

/** The first lines, or none if the bytes are not text. */
export function headLines(bytes: Uint8Array): string[] {
  const text = decodeText(bytes.subarray(0, HEAD_BYTES));
  return text.includes('\0') ? [] : splitLines(text.normalize('NFKC')).map((line) => line.trim());
}

export function isEmsa(bytes: Uint8Array): boolean {
  return headLines(bytes).some((line) => /^#\s*FORMAT\s*:\s*EMSA/i.test(line));
}

export function isRipple(bytes: Uint8Array): boolean {
  const lines = headLines(bytes);
  const keys = ['width', 'depth', 'data-length', 'data-type', 'record-by'].filter((key) => {
    const pattern = new RegExp(`^(\\(MLX::)?"?${key}[\\s",;]`, 'i');
    return lines.some((line) => pattern.test(line));
  });
  return keys.length >= 3;
}
