import { median } from '../../core/numerics/statistics.ts';
import type { Ledge } from '../app/driver.ts';

/** A table's row: the median and the longest. */
export const print = (what: string, milliseconds: number[]) =>
  console.log(
    `| ${what} | ${median(milliseconds).toFixed(0)} ms | ${Math.max(...milliseconds).toFixed(0)} ms |`,
  );

export async function frameTimes({ page }: Ledge, action: () => Promise<void>) {
  await page.evaluate(() => {
    const frames: number[] = (globalThis.frameTimes = []);
    const tick = (now: number) =>
      frames.push(now) && frames === globalThis.frameTimes && requestAnimationFrame(tick);
    requestAnimationFrame(tick);
  });
  await action();
  const frames: number[] = await page.evaluate(() => globalThis.frameTimes);
  return frames.slice(1).map((time, i) => time - frames[i]);
}
