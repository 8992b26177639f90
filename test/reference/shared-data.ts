import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../build/bundle-node.ts';

/** The reference data lie beside the checkout. */
export const sharedPath = (...names: string[]) => join(ROOT, '..', 'shared', 'data', ...names);

export const sharedJson = (...names: string[]) =>
  JSON.parse(readFileSync(sharedPath(...names), 'utf8'));
