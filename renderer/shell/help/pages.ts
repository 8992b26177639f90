import { Marked, type Tokens } from 'marked';
import { escapeHtml } from '../../../core/figures/html.ts';
import readme from '../../../README.md?raw';

const SOURCES = import.meta.glob<string>('../../../docs/*.md', {
  query: '?raw',
  import: 'default',
  eager: true,
});
// The content security policy allows no data: URLs.
const IMAGES = import.meta.glob<string>('../../../docs/images/*', {
  query: '?url&no-inline',
  import: 'default',
  eager: true,
});
const FOLDER = '../../../docs/';

export interface Page {
  /** The file's name, as links give it. */
  name: string;
  title: string;
  markdown: string;
}

/** The README's table gives the order and the titles. Pages that it lacks come last. */
const LISTED = [...readme.matchAll(/^\| *\[(.+?)\]\(docs\/([^)#]+)\)/gm)];

export const PAGES: Page[] = Object.entries(SOURCES)
  .map(([path, markdown]) => {
    const name = path.slice(FOLDER.length);
    const row = LISTED.findIndex((link) => link[2] === name);
    const title = LISTED[row]?.[1] ?? /^# (.+)/m.exec(markdown)?.[1] ?? name;
    return { name, title, markdown, row: row < 0 ? LISTED.length : row };
  })
  .sort((a, b) => a.row - b.row);

/** As GitHub names headings, so that one link serves there and here. */
const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

export const pageNamed = (name: string): Page | undefined =>
  PAGES.find((page) => page.name === name);

export const pageWithHeading = (anchor: string): Page | undefined =>
  PAGES.find(({ markdown }) =>
    [...markdown.matchAll(/^#+ (.+)/gm)].some(([, heading]) => anchorOf(heading) === anchor),
  );

const marked = new Marked({
  renderer: {
    html: ({ text }) => escapeHtml(text),
    heading({ tokens, text, depth }: Tokens.Heading) {
      const content = this.parser.parseInline(tokens);
      return `<h${depth} data-anchor="${anchorOf(text)}">${content}</h${depth}>`;
    },
    // The app reaches no network, so a link that leaves the manual is shown as text.
    link({ href, tokens, text }: Tokens.Link) {
      const content = this.parser.parseInline(tokens);
      const [name] = href.split('#');
      if (!name || pageNamed(name)) return `<a href="${escapeHtml(href)}">${content}</a>`;
      return /^https?:/.test(href) && href !== text ? `${content} (${escapeHtml(href)})` : content;
    },
    image({ href, text }) {
      const url = IMAGES[FOLDER + href];
      return url ? `<img src="${escapeHtml(url)}" alt="${escapeHtml(text)}">` : escapeHtml(text);
    },
  },
});

export const render = ({ markdown }: Page): string => marked.parse(markdown, { async: false });
