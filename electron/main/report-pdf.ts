import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BrowserWindow } from 'electron';

/** Tried in turn, until the report fits on one page. */
const SMALLER_SCALES = [0.85, 0.7, 0.55];

const pagesOf = (pdf: Buffer): number =>
  pdf.toString('latin1').match(/\/Type \/Page\b/g)?.length ?? 0;

type Print = (scale: number) => Promise<Buffer>;

async function withPrinter(html: string, use: (print: Print) => Promise<Buffer>): Promise<Buffer> {
  // A data: address could not hold the pictures.
  const folder = await mkdtemp(join(tmpdir(), 'ledge-report-'));
  const printer = new BrowserWindow({
    show: false,
    webPreferences: { javascript: false, sandbox: true, spellcheck: false },
  });
  try {
    await writeFile(join(folder, 'report.html'), html);
    await printer.loadFile(join(folder, 'report.html'));
    return await use((scale) =>
      printer.webContents.printToPDF({ scale, preferCSSPageSize: true, printBackground: true }),
    );
  } finally {
    printer.destroy();
    await rm(folder, { recursive: true, force: true });
  }
}

export const printFigure = (html: string): Promise<Buffer> =>
  withPrinter(html, (print) => print(1));

export const printReport = (html: string): Promise<Buffer> =>
  withPrinter(html, async (print) => {
    const fullSize = await print(1);
    if (pagesOf(fullSize) === 1) return fullSize;
    for (const scale of SMALLER_SCALES) {
      const pdf = await print(scale);
      if (pagesOf(pdf) === 1) return pdf;
    }
    return fullSize;
  });
