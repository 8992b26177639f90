/** What spreadsheets write for a failed formula, in any language: #DIV/0!, #WERT!, #¿NOMBRE?, #N/A. */
const FORMS = [
  String.raw`#[¡¿]?[\p{Lu}\p{Lo}][\p{Lu}\p{Lo}\d/_.]{1,24}[!?]`,
  String.raw`#\p{Lu}[/.]\p{Lu}\.?`,
  '#(?:NV|YOK|HIÁNYZIK|NENÍ_K_DISPOZICI|NEDOSTUPNÝ|GETTING_DATA)',
  String.raw`(?:Err|Fehler):\d{3}`,
  // Microsoft's C library, for infinity and NaN.
  String.raw`[+-]?1[.,]#(?:INF|IND|[QS]NAN)\d*`,
].join('|');

const ERROR_CELL = new RegExp(`^(?:${FORMS}|#{3,})$`, 'u');
const ERRORS = new RegExp(`${FORMS}|###+(?=[,;\t])`, 'gu');

/** A row of # stands for a number too wide for its column. */
export const isErrorCell = (cell: string): boolean => ERROR_CELL.test(cell);

export const errorsAsNaN = (line: string): string => line.replace(ERRORS, 'NaN');
