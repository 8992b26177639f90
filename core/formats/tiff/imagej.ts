// ImageJ's description is lines of key=value, with \uXXXX for all that is not plain ASCII.

/** Undefined when the description is not ImageJ's. */
export function parseImageJ(description: string): Map<string, string> | undefined {
  if (!description.startsWith('ImageJ=')) return undefined;
  const unescape = (text: string): string =>
    text.replace(/\\u([\da-f]{4})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  const lines = [...description.matchAll(/^([\w.]+)=(.*)$/gm)];
  return new Map(lines.map(([, key, value]) => [key, unescape(value.trim())]));
}

/** Empty values are left out. */
export function formatImageJ(entries: Record<string, string | undefined>): string {
  const escape = (text: string): string =>
    text.replace(/[^ -~]|\\/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const lines = Object.entries(entries).map(([key, value]) =>
    value ? `${key}=${escape(value)}\n` : '',
  );
  return `ImageJ=1.11a\n${lines.join('')}`;
}
