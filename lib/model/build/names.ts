// How options are spelt, on the command line and as environment variables.
import type { Parameter } from '../../signature/signature.js';
import { camel, dashed, formerKebab, isLetter, kebab, typedName } from '../../text/case.js';
import { quote } from '../../text/quote.js';
import { listed, mistake } from '../params/check-details.js';
import type { Declaration } from './declaration.js';
import type { Param } from '../params/param.js';

export const isUntypable = (name: string): boolean => /^$|^-|[\s=]|^__proto__$/.test(name);

export function nameOption(
  param: Param,
  { parameter, where }: Declaration,
  spell = typedName,
): void {
  const { name, local } = parameter;
  // `{ s: shout }` pairs a short name with a long one. In `{ out: file }`, `file` is only a local name.
  const paired = local !== undefined && isLetter(name) !== isLetter(local);
  const aliases = listed(param.details.alias).map((alias) => alias.replace(/^--?/, ''));
  const written = (paired ? [name, local] : [name]).concat(aliases);
  const bad = written.find(isUntypable);
  if (bad !== undefined) throw mistake(where, `${quote(bad)} cannot be the name of an option`);
  const names = written.map(spell);
  const main = names.find((each) => !isLetter(each)) ?? name;
  param.names = Array.from(new Set([main].concat(names)));
  param.label = dashed(main);
  const former = written.map(formerKebab);
  const localNames =
    local === undefined || paired || isLetter(local)
      ? []
      : [local, spell(local), formerKebab(local)];
  const hyphenated = Array.from(new Set(former.concat(names)));
  param.quietNames = written.concat(former, hyphenated.map(camel), localNames);
}

/** `dry_run` and `dryRun` would be spelt alike, so they keep their spellings of version 1.0. */
export function separateNames(options: Map<Param, Declaration>): void {
  const owners = new Map<string, Param>();
  const clashing = new Set<Param>();
  for (const param of options.keys()) {
    for (const name of param.names) {
      if (owners.has(name)) clashing.add(param).add(owners.get(name)!);
      owners.set(name, param);
    }
  }
  for (const param of clashing) nameOption(param, options.get(param)!, formerKebab);
}

export const variableFor = (prefix: string, name: string): string =>
  `${prefix.replace(/_$/, '')}_${name.replace(/[-.]/g, '_').toUpperCase()}`;

/** Applies `envPrefix`. Where `-v` and `-V` would get the same name, only the first gets it. */
export function nameVariables(options: Param[], prefix: string): void {
  const taken = new Set(options.map(({ env }) => env));
  for (const param of options) {
    const name = variableFor(prefix, param.names[0]!);
    if (param.env || param.details.action || taken.has(name)) continue;
    taken.add((param.env = name));
    const written = param.quietNames.find((each) => typedName(each) === param.names[0]);
    const former = written && variableFor(prefix, formerKebab(written));
    if (!taken.has(former)) param.formerEnv = former;
  }
}

/** The spellings by which a key of `params` may refer to a parameter. */
export const keysFor = ({ name, local = name }: Parameter): string[] =>
  [name, local].flatMap((each) => [typedName(each), kebab(each), formerKebab(each)]);
