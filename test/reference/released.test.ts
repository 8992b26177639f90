// What each release saved, exported and printed keeps working.
import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import * as fitting from '../../core/fitting/index.ts';
import * as formats from '../../core/formats/index.ts';
import * as terraces from '../../core/terraces/index.ts';
import { json, useCli } from '../support/cli.ts';
import { useScratch } from '../support/scratch.ts';
import { sharedJson, sharedPath } from './shared-data.ts';

interface Release {
  exports: string[];
  flags: Record<string, string[]>;
  sessions: Record<
    string,
    {
      command: string;
      selected: { shape: number[]; mean: number };
      fields: string[];
      files: string[];
    }
  >;
}

const scratch = useScratch();
const ledge = useCli(scratch());
const LIBRARY: Record<string, Record<string, unknown>> = { fitting, formats, terraces };

/** `name` is "entry.export", or "entry.Class.member". */
function isExported(name: string): boolean {
  const [entry, exported, member] = name.split('.');
  const value = LIBRARY[entry][exported];
  if (member === undefined) return value !== undefined;
  return typeof value === 'function' && (member in value || member in value.prototype);
}

/** Every path into a JSON value, as in ".terraces[].height". */
function fieldsOf(value: unknown, path = ''): string[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, part]) => {
    const inner = Array.isArray(value) ? `${path}[]` : `${path}.${key}`;
    return [inner, ...fieldsOf(part, inner)];
  });
}

const missing = (wanted: string[], found: string[]) =>
  wanted.filter((name) => !found.includes(name));

describe.each(readdirSync(sharedPath('released')))('release %s', (commit) => {
  const release: Release = sharedJson('released', commit, 'record.json');

  it('still has its exports', () =>
    expect(release.exports.filter((name) => !isExported(name))).toEqual([]));

  it.each(Object.entries(release.flags))('still has the flags of %s', async (command, flags) => {
    const { stdout } = await ledge(command, '--help');
    const listed = [...stdout.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm)].map(([, flag]) => flag);
    expect(missing(flags, listed)).toEqual([]);
  });

  it.each(Object.entries(release.sessions))('opens and refits %s', async (name, saved) => {
    const session = sharedPath('released', commit, `${name}.ledge`);
    const { selected } = json(await ledge('info', session, '--json'));
    expect(selected.shape).toEqual(saved.selected.shape);
    expect(selected.mean / saved.selected.mean).toBeCloseTo(1, 9);

    const out = scratch(commit, name);
    const report = json(
      await ledge(saved.command, session, '--workers', '1', '--out', out, '--json'),
    );
    expect(missing(saved.fields, fieldsOf(report))).toEqual([]);
    expect(missing(saved.files, readdirSync(out))).toEqual([]);
  });
});
