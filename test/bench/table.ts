// Markdown tables for the docs, printed row by row since each takes a while.

export function printRow(cells: (string | number)[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHeading(titles: string[]): void {
  console.log();
  printRow(titles);
  printRow(titles.map(() => '---'));
}
