import type { Page } from '@playwright/test';

export const exportButton = (page: Page) =>
  page.getByRole('button', { name: 'Export', exact: true });

/** Chooses an entry by its full name, such as "Terraces as CSV" or "Levelled picture as figure". */
export async function exportVia(page: Page, name: string) {
  await exportButton(page).click();
  await page.getByRole('menuitem', { name, exact: true }).click();
}
