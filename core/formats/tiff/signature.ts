import { InputError } from '../../data/errors.ts';
import { startsWith, type Format } from '../format.ts';
import { readDirectories } from './directory.ts';

const isTiff = startsWith('II*\0', 'MM\0*', 'II+\0', 'MM\0+');

/** Matches a TIFF whose first page has one of these tags. */
export function hasTiffTag(...tags: number[]): Format['matches'] {
  return (bytes) => {
    try {
      return isTiff(bytes) && tags.some((tag) => readDirectories(bytes)[0].fields.has(tag));
    } catch (error) {
      // The plain TIFF reader meets the same damage, and reports it.
      if (error instanceof InputError) return false;
      throw error;
    }
  };
}
