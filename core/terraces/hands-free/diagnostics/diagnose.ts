import { fitDiagnostics } from '../../diagnostics.ts';
import type { Diagnostic } from '../../types.ts';
import { aboutEdits } from './edits.ts';
import type { Evidence } from './evidence.ts';
import { aboutLines } from './lines.ts';
import { aboutRemoved } from './removed.ts';
import { aboutStep } from './step.ts';
import { aboutSurface } from './surface.ts';

/** In steps. Real terraces are seldom truer than the default; a miss beyond this may be a miscount. */
const OFF_LADDER = 0.12;

/** What could make a hands-free result wrong, and then what else its user should know. */
export function diagnose(evidence: Evidence): Diagnostic[] {
  const all = [
    ...aboutEdits(evidence),
    ...aboutStep(evidence),
    ...aboutSurface(evidence),
    ...aboutLines(evidence),
    ...fitDiagnostics({ ...evidence.findings, step: evidence.step.value }, OFF_LADDER),
    ...aboutRemoved(evidence),
  ];
  return ['warning', 'info'].flatMap((wanted) => all.filter(({ severity }) => severity === wanted));
}
