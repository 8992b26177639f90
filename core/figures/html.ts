/** Safe between tags and in a quoted attribute. */
export const escapeHtml = (plain: string): string =>
  plain.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
