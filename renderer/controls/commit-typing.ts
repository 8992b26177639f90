/** Makes a value that is still being typed count. */
export function commitTyping(): void {
  document.activeElement?.dispatchEvent(new Event('commit'));
}
