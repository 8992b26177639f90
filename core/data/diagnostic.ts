export const SEVERITIES = ['info', 'warning'] as const;

/** `info` says what was found or done. A `warning` is a reason to doubt the result. */
export type Severity = (typeof SEVERITIES)[number];

/** A remark on a result. Levelling, fitting and reading each add fields that say where it applies. */
export interface BaseDiagnostic {
  /** Stable from release to release; later releases may add more. */
  code: string;
  severity: Severity;
  message: string;
}

export function warning<Where extends object = object>(
  code: string,
  message: string,
  where?: Where,
): BaseDiagnostic & Partial<Where> {
  return { code, severity: 'warning', message, ...where } as BaseDiagnostic & Partial<Where>;
}

export function info<Where extends object = object>(
  code: string,
  message: string,
  where?: Where,
): BaseDiagnostic & Partial<Where> {
  return { ...warning(code, message, where), severity: 'info' };
}

/** The `warnings` field that goes with a list of diagnostics. */
export function warningsOf(diagnostics: readonly BaseDiagnostic[]): string[] {
  return diagnostics.filter(({ severity }) => severity === 'warning').map(({ message }) => message);
}
