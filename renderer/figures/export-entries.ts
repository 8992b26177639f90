import { SvelteMap } from 'svelte/reactivity';

const FIGURE = { heading: 'Figure: SVG, PDF or PNG', format: 'Figure' };

/** In the order of the menu. Without a `format`, an entry's label is its format. */
const KINDS = {
  picture: FIGURE,
  plot: FIGURE,
  table: { heading: 'Table or curve: CSV', format: 'CSV' },
  values: { heading: 'Values of the picture', format: undefined },
  report: { heading: 'Report', format: undefined },
  results: { heading: 'Everything', format: undefined },
};

export interface ExportEntry {
  kind: keyof typeof KINDS;
  label: string;
  run: () => unknown;
}

/** Each view that is on screen adds what it can export. */
export const offered = new SvelteMap<HTMLElement, ExportEntry[]>();

/** What a button says that stands beside the thing it exports. */
export const shortName = ({ kind, label }: ExportEntry): string => KINDS[kind].format ?? label;

/** A name that makes sense without the menu's headings. */
export const fullName = ({ kind, label }: ExportEntry): string =>
  ({
    picture: `${label} as figure`,
    plot: `${label} as figure`,
    table: `${label} as CSV`,
    values: `Values as ${label}`,
    report: `Report as ${label}`,
    results: label,
  })[kind];

export function underHeadings(entries: ExportEntry[]): [string, ExportEntry[]][] {
  const sections = new Map<string, ExportEntry[]>();
  for (const [kind, { heading }] of Object.entries(KINDS))
    for (const entry of entries.filter((each) => each.kind === kind))
      sections.set(heading, [...(sections.get(heading) ?? []), entry]);
  return [...sections];
}
