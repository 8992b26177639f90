import { writeFile } from 'node:fs/promises';

/** Writes assets/samples/NAME.rpl and NAME.raw. */
export async function writeRippleSample(
  name: string,
  header: Record<string, string | number>,
  bytes: Uint8Array,
): Promise<void> {
  const path = (ending: string): URL =>
    new URL(`../assets/samples/${name}.${ending}`, import.meta.url);
  const lines = Object.entries(header).map(([key, value]) => `${key}\t${value}\n`);
  await writeFile(path('rpl'), lines.join(''));
  await writeFile(path('raw'), bytes);
}
