import { expect, type Page } from '@playwright/test';
import axe from 'axe-core';

/** What axe-core finds wrong with the page as it stands, a line for each element. */
async function violations(page: Page): Promise<string[]> {
  // A script tag would be refused by the window's content security policy.
  if (!(await page.evaluate(() => 'axe' in globalThis))) await page.evaluate(axe.source);
  const found: axe.Result[] = await page.evaluate(
    `axe.run({ resultTypes: ['violations'], preload: false }).then((all) => all.violations)`,
  );
  return found.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id} at ${node.html.slice(0, 160)}: ${node.failureSummary}`),
  );
}

export async function passesAxe({ page }: { page: Page }, what: string) {
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    expect.soft(await violations(page), `${what}, ${colorScheme}`).toEqual([]);
  }
}
