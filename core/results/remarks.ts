import type { Diagnostic, LevelReport } from '../terraces/types.ts';

/** A diagnostic, or a warning that has none, such as one of the file. */
export type Remark = Omit<Diagnostic, 'code' | 'severity'>;

/** What a report has to say, with each message once. The doubts about the step come first. */
export function remarksOf({
  diagnostics,
  warnings,
}: Pick<LevelReport, 'diagnostics' | 'warnings'>): { warnings: Remark[]; notes: Remark[] } {
  const said = new Map<string, Remark>();
  const unsaid = (remarks: Remark[]): Remark[] =>
    remarks.flatMap((remark) => {
      const first = said.get(remark.message);
      said.set(remark.message, first ? Object.assign(first, joined(first, remark)) : { ...remark });
      return first ? [] : said.get(remark.message)!;
    });
  return {
    warnings: unsaid([
      ...diagnostics.filter(({ severity }) => severity === 'warning'),
      ...warnings.map((message) => ({ message })),
    ]),
    notes: unsaid(diagnostics.filter(({ severity }) => severity === 'info')),
  };
}

/** The same words may be said of several places, and none of those must be lost. */
function joined(first: Remark, second: Remark): Partial<Remark> {
  return {
    ...(second.places && { places: [...(first.places ?? []), ...second.places] }),
    ...(second.terraces && { terraces: [...(first.terraces ?? []), ...second.terraces] }),
    ...(second.alternative && !first.alternative && { alternative: second.alternative }),
  };
}
