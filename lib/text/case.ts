const isUpper = (char: string): boolean => char !== char.toLowerCase();
const isLower = (char: string): boolean => char !== char.toUpperCase();

/** `dryRun` as `dry-run` and `parseHTMLFile` as `parse-html-file`. One letter keeps its case. */
export function kebab(name: string): string {
  if (name === name.toLowerCase() || isLetter(name)) return name;
  // Unicode property escapes would be shorter, but are slow to compile at start-up.
  let result = '';
  for (let i = 0; i < name.length; i++) {
    const [before, char] = [name.charAt(i - 1), name.charAt(i)];
    const joined = before !== '' && before !== '-' && before !== '_';
    if (joined && isUpper(char) && (!isUpper(before) || isLower(name.charAt(i + 1)))) result += '-';
    result += char;
  }
  return result.toLowerCase();
}

/** `dry-run` as `dryRun`. */
export function camel(name: string): string {
  if (!name.includes('-')) return name;
  return name.replace(/(?<=[^-])-([^-])/g, (_, char: string) => char.toUpperCase());
}

/** Whether a name is one character, and so makes a short option. */
export const isLetter = (name: string): boolean =>
  name.length === (name.codePointAt(0)! > 0xffff ? 2 : 1);

export const dashed = (name: string): string => (isLetter(name) ? '-' : '--') + name;
