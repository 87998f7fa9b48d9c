const isUpper = (char: string): boolean => char !== char.toLowerCase();
const isLower = (char: string): boolean => char !== char.toUpperCase();

/** The `s` of `URLs` and the `v6` of `IPv6` end an acronym, and start no word. */
const endsAcronym = (rest: string): boolean => /^(?:s(?![a-z])|v\d)/.test(rest);

function hyphenate(name: string, isLegacy: boolean): string {
  if (name === name.toLowerCase() || isSingleCharacter(name)) return name;
  // Unicode property escapes would be shorter, but are slow to compile at start-up.
  let result = '';
  for (let i = 0; i < name.length; i++) {
    const before = name.charAt(i - 1);
    const char = name.charAt(i);
    const isInnerCapital = isUpper(char) && !(isLegacy ? '-_' : '-_.').includes(before);
    const followsAcronym =
      isLower(name.charAt(i + 1)) && (isLegacy || !endsAcronym(name.slice(i + 1)));
    if (isInnerCapital && (!isUpper(before) || followsAcronym)) result += '-';
    result += char;
  }
  return result.toLowerCase();
}

/** Turns `dryRun` into `dry-run` and `listURLs` into `list-urls`. A single letter keeps its case. */
export const kebab = (name: string): string => hyphenate(name, false);

/** Turns `listURLs` into `list-ur-ls`. Version 1.0 required that, so it is still accepted. */
export const legacyKebab = (name: string): string => hyphenate(name, true);

/** Like `kebab`, but also turns `dry_run` into `dry-run`. */
export const commandLineName = (name: string): string =>
  name.includes('_') ? kebab(name).replace(/(?<=[^_.-])_(?=[^_.-])/g, '-') : kebab(name);

/** Turns `dry-run` into `dryRun`. */
export function camel(name: string): string {
  if (!name.includes('-')) return name;
  return name.replace(/(?<=[^-])-([^-])/g, (_, char: string) => char.toUpperCase());
}

/** Whether a name is one character, and so makes a short option. */
export const isSingleCharacter = (name: string): boolean =>
  name.length === (name.codePointAt(0)! > 0xffff ? 2 : 1);

/** Adds the dashes to an option's name. The option named `--` needs none. */
export const dashed = (name: string): string =>
  name === '--' ? name : (isSingleCharacter(name) ? '-' : '--') + name;
