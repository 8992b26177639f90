import type { Diagnostic, LevelReport, Rise, TerraceRow } from '../terraces/types.ts';

/** Version 1 had no verdict, nor anything that goes with one. */
export type Version1Report = Omit<
  LevelReport,
  'verdict' | 'diagnostics' | 'localStep' | 'rises' | 'otherLevels' | 'dislocations'
>;

const NOT_CHECKED: Diagnostic = {
  code: 'not-checked',
  severity: 'warning',
  message:
    'This result was saved before Ledge checked steps against their edges. Level the scan again to get a verdict.',
};

export function migrateReport(report: Version1Report): LevelReport {
  const diagnostics: Diagnostic[] = [
    ...(report.unitStep ? [{ ...NOT_CHECKED }] : []),
    ...report.warnings.map((message): Diagnostic => ({
      code: 'saved-warning',
      severity: 'warning',
      message,
    })),
  ];
  return {
    ...report,
    verdict: report.unitStep ? 'check' : 'none',
    diagnostics,
    rises: risesOf(report.terraces),
    otherLevels: [],
    dislocations: [],
    warnings: diagnostics.map(({ message }) => message),
  };
}

function risesOf(terraces: TerraceRow[]): Rise[] {
  return terraces.slice(1).map(({ height, std }, k) => ({
    lower: k + 1,
    upper: k + 2,
    value: height - terraces[k].height,
    // The errors of the heights are correlated, so only a rise from their zero has a known one.
    std: terraces[k].height === 0 ? std : NaN,
  }));
}
