import type { JobTable } from './protocol.ts';

/** Both tables as one. A name that is in both does not compile, where a spread would drop a job. */
export function joinJobs<First extends JobTable, Second extends JobTable>(
  first: First,
  second: Second & Record<keyof First & keyof Second, never>,
): First & Second {
  return { ...first, ...second };
}
