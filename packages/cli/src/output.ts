import type { FileIssue } from '@ydocs/core';

/** 0 for success, 1 if a file is invalid, 2 if the command could not do its work. */
export type Status = 0 | 1 | 2;

/** Spells out control characters, so that a file's name or keys cannot start a line or drive the terminal. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028\u2029]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Prints a line about the run itself to standard error. */
export function complain(message: string): void {
  process.stderr.write(`ydocs: ${printable(message)}\n`);
}

/** Prints a value to standard output. */
export function printJSON(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

/** Prints rows to standard output, in aligned columns. */
export function printTable(rows: string[][]): void {
  const widths = rows[0].map((_, i) => Math.max(...rows.map((row) => row[i].length)));
  const lines = rows.map((row) => row.map((cell, i) => cell.padEnd(widths[i])).join('  '));
  process.stdout.write(lines.map((line) => `${printable(line.trimEnd())}\n`).join(''));
}

/** One line in the form that editors link: `file:line:column: error: /path: message [code]`. */
export function formatIssue(file: string, severity: 'error' | 'warning', issue: FileIssue): string {
  const { line, column = 1, path, code } = issue;
  const place = line === undefined ? file : `${file}:${line}:${column}`;
  // Readers put the position in their messages too.
  const message = issue.message
    .replace(` (line ${line}, column ${column})`, '')
    .replace(new RegExp(`^Line ${Number(line)}, column \\d+[^:]*: `), '');
  const text = [place, severity, path, message].filter(Boolean).join(': ');
  return `${printable(message === code ? text : `${text} [${code}]`)}\n`;
}
