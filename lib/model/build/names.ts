// How options are spelt, on the command line and as environment variables.
import type { Parameter } from '../../signature/signature.js';
import {
  camel,
  dashed,
  legacyKebab,
  isSingleCharacter,
  kebab,
  commandLineName,
} from '../../text/case.js';
import { quote } from '../../text/quote.js';
import type { ParamDetails } from '../../types.js';
import { toList, definitionError } from '../params/check-details.js';
import type { Declaration } from './declaration.js';
import type { Param } from '../params/param.js';

export const isInvalidOptionName = (name: string): boolean => /^$|^-|[\s=]|^__proto__$/.test(name);

/** The names in `alias` or `formerly`, which may be written with their dashes. */
export function extraNames(written: ParamDetails['alias'], where: string): string[] {
  return checkNames(
    toList(written).map((name) => name.replace(/^--?/, '')),
    where,
  );
}

function checkNames(names: string[], where: string): string[] {
  const bad = names.find(isInvalidOptionName);
  if (bad === undefined) return names;
  throw definitionError(where, `${quote(bad)} cannot be the name of an option`);
}

/** The option named `--` has no other spelling. It takes all the words that follow `--`. */
function nameDoubleDash(param: Param, { parameter, where }: Declaration): void {
  const { alias, formerly } = param.details;
  if (param.collection !== 'list' || alias || formerly)
    throw definitionError(where, 'the option "--" must be a list, and cannot have other names');
  param.names = [(param.label = '--')];
  param.details = { metavar: parameter.local, ...param.details, variadic: true };
}

export function assignSpellings(
  param: Param,
  declaration: Declaration,
  spell = commandLineName,
): void {
  const { parameter, where } = declaration;
  const { name, local } = parameter;
  const { alias, formerly } = param.details;
  if (name === '--') return nameDoubleDash(param, declaration);
  // `{ s: shout }` pairs a short name with a long one. In `{ out: file }`, `file` is only a local name.
  const paired = local !== undefined && isSingleCharacter(name) !== isSingleCharacter(local);
  const written = checkNames(paired ? [name, local] : [name], where).concat(
    extraNames(alias, where),
  );
  const names = written.map(spell);
  const main = names.find((each) => !isSingleCharacter(each)) ?? name;
  param.names = Array.from(new Set([main].concat(names)));
  param.label = dashed(main);
  if (formerly) param.formerNames = extraNames(formerly, where).map(spell);
  const legacy = written.map(legacyKebab);
  const localNames =
    local === undefined || paired || isSingleCharacter(local)
      ? []
      : [local, spell(local), legacyKebab(local)];
  const hyphenated = Array.from(new Set(legacy.concat(names)));
  param.hiddenNames = written.concat(legacy, hyphenated.map(camel), localNames);
}

/** `dry_run` and `dryRun` would be spelt alike, so they keep their spellings of version 1.0. */
export function resolveNameClashes(options: Map<Param, Declaration>): void {
  const owners = new Map<string, Param>();
  const clashing = new Set<Param>();
  for (const param of options.keys()) {
    for (const name of param.names) {
      if (owners.has(name)) clashing.add(param).add(owners.get(name)!);
      owners.set(name, param);
    }
  }
  for (const param of clashing) assignSpellings(param, options.get(param)!, legacyKebab);
}

export const envNameFor = (prefix: string, name: string): string =>
  `${prefix.replace(/_$/, '')}_${name.replace(/[-.]/g, '_').toUpperCase()}`;

/** Applies `envPrefix`. Where `-v` and `-V` would get the same name, only the first gets it. */
export function assignEnvNames(options: Param[], prefix: string): void {
  const taken = new Set(options.map(({ env }) => env));
  for (const param of options) {
    const name = envNameFor(prefix, param.names[0]!);
    if (param.env || param.details.action || param.key === '--' || taken.has(name)) continue;
    taken.add((param.env = name));
    const written = param.hiddenNames.find((each) => commandLineName(each) === param.names[0]);
    const legacy = written && envNameFor(prefix, legacyKebab(written));
    if (!taken.has(legacy)) param.legacyEnv = legacy;
  }
  for (const param of options) {
    if (!param.formerNames || param.details.action) continue;
    const names = param.formerNames.map((name) => envNameFor(prefix, name));
    param.formerEnvs = names.filter((name) => !taken.has(name));
  }
}

/** The spellings by which a key of `params` may refer to a parameter. */
export const paramsKeysFor = ({ name, local = name }: Parameter): string[] =>
  [name, local].flatMap((each) => [commandLineName(each), kebab(each), legacyKebab(each)]);
