/** With the quotes that a POSIX shell needs. */
export function commandLine(words: readonly string[]): string {
  return words.map(quote).join(' ');
}

export function quote(word: string): string {
  if (/^[\p{L}\p{N}_@%+=:,./-]+$/u.test(word)) return word;
  if (!/[\t\n\r]/.test(word)) return `'${word.replaceAll("'", "'\\''")}'`;
  // Between $' and ', the escapes that a message writes for these mean the same to the shell.
  return `$'${word.replace(/['\\]/g, '\\$&')}'`;
}
