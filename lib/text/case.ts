const isUpper = (char: string): boolean => char !== char.toLowerCase();
const isLower = (char: string): boolean => char !== char.toUpperCase();

/** The `s` of `URLs` and the `v6` of `IPv6` end an acronym, and start no word. */
const endsAcronym = (rest: string): boolean => /^(?:s(?![a-z])|v\d)/.test(rest);

function hyphenated(name: string, former: boolean): string {
  if (name === name.toLowerCase() || isSingleCharacter(name)) return name;
  // Unicode property escapes would be shorter, but are slow to compile at start-up.
  let result = '';
  for (let i = 0; i < name.length; i++) {
    const before = name.charAt(i - 1);
    const char = name.charAt(i);
    const isInnerCapital = isUpper(char) && !(former ? '-_' : '-_.').includes(before);
    const followsAcronym =
      isLower(name.charAt(i + 1)) && (former || !endsAcronym(name.slice(i + 1)));
    if (isInnerCapital && (!isUpper(before) || followsAcronym)) result += '-';
    result += char;
  }
  return result.toLowerCase();
}

/** `dryRun` as `dry-run` and `listURLs` as `list-urls`. One letter keeps its case. */
export const kebab = (name: string): string => hyphenated(name, false);

/** `listURLs` as `list-ur-ls`, which users of version 1.0 had to type, and so still may. */
export const legacyKebab = (name: string): string => hyphenated(name, true);

/** As `kebab`, and `dry_run` as `dry-run`. */
export const commandLineName = (name: string): string =>
  name.includes('_') ? kebab(name).replace(/(?<=[^_.-])_(?=[^_.-])/g, '-') : kebab(name);

/** `dry-run` as `dryRun`. */
export function camel(name: string): string {
  if (!name.includes('-')) return name;
  return name.replace(/(?<=[^-])-([^-])/g, (_, char: string) => char.toUpperCase());
}

/** Whether a name is one character, and so makes a short option. */
export const isSingleCharacter = (name: string): boolean =>
  name.length === (name.codePointAt(0)! > 0xffff ? 2 : 1);

/** An option's name as it is entered. The option named `--` is entered as just that. */
export const dashed = (name: string): string =>
  name === '--' ? name : (isSingleCharacter(name) ? '-' : '--') + name;
