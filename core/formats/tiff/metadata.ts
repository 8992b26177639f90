import type { Directory } from './directory.ts';
import { TAG } from './tags.ts';

const STANDARD_TEXTS = { Software: TAG.software, Date: TAG.dateTime };

/** The text of each named tag that the page has. */
export function pageMetadata(
  page: Directory,
  tags: Record<string, number> = STANDARD_TEXTS,
): Record<string, string> {
  const entries = Object.entries(tags).map(([name, tag]) => [name, page.text(tag)]);
  return Object.fromEntries(entries.filter(([, text]) => text));
}
