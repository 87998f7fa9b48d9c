// Splits an answer into values.
import { existsSync } from 'node:fs';

/** Splits at spaces, except inside quotes. A backslash is not an escape, for Windows paths. */
export function splitWords(line: string): string[] {
  const matches = line.matchAll(/([^\s"'=]+=)?(?:"([^"]*)"|'([^']*)')(?!\S)|\S+/g);
  return Array.from(matches, ([word, key = '', double, single]) => {
    const quoted = double ?? single;
    return quoted === undefined ? word : key + quoted;
  });
}

/** Splits as a POSIX shell does, so `a\ b` and `'it'\''s'` are one word each. */
function shellWords(line: string): string[] {
  const words = line.match(/(?:\\.|'[^']*'|"[^"]*"|[^ ])+/g) ?? [];
  return words.map((word) => word.replaceAll(/\\(.)|'([^']*)'|"([^"]*)"/g, '$1$2$3'));
}

/**
 * A terminal quotes the name of a file that is dropped on it. Returns those names if they exist, and
 * if the answer does not already name files when it is taken as it was entered.
 */
export function droppedPaths(line: string, asEntered: string[]): string[] | undefined {
  const exist = (paths: string[]): boolean => paths.length > 0 && paths.every(existsSync);
  return exist(asEntered) ? undefined : [shellWords(line), splitWords(line)].find(exist);
}
