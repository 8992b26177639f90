import { splitLines } from './text.ts';

/** Keys and values under one title. Instruments change the case of keys between versions. */
export class Section {
  readonly entries: [key: string, value: string][] = [];
  private readonly values = new Map<string, string>();

  constructor(readonly title = '') {}

  add(key: string, value: string): void {
    this.entries.push([key, value]);
    if (this.get(key) === undefined) this.values.set(key.toLowerCase(), value);
  }

  /** The first value given for the key. */
  get(key: string): string | undefined {
    return this.values.get(key.toLowerCase());
  }
}

/** `entry` captures a key and its value, and `title` the title of a new section. */
export function parseSections(text: string, entry: RegExp, title?: RegExp): Section[] {
  const sections = [new Section()];
  for (const line of splitLines(text)) {
    const name = title?.exec(line.trim())?.[1];
    const pair = entry.exec(line.trim());
    if (name !== undefined) sections.push(new Section(name));
    else if (pair) sections[sections.length - 1].add(pair[1].trim(), pair[2].trim());
  }
  return sections;
}

/** An empty section if there is none of that title. */
export function sectionNamed(sections: Section[], name: string): Section {
  return sections.find(({ title }) => title.toLowerCase() === name.toLowerCase()) ?? new Section();
}

/** Every value that is not empty, under "title/key". */
export function sectionMetadata(sections: Section[]): Record<string, string> {
  return Object.fromEntries(
    sections.flatMap(({ title, entries }) =>
      entries
        .filter(([, value]) => value)
        .map(([key, value]) => [title ? `${title}/${key}` : key, value]),
    ),
  );
}
