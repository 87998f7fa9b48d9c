// The wording of an author's mistakes that a plain run checks for, or that offer a spelling.
import type { DefinitionError } from '../errors.js';
import type { Declared, Parameter } from '../introspect/signature.js';
import { camel, dashed } from '../text/case.js';
import { nearest } from '../text/nearest.js';
import { didYouMean, quote } from '../text/quote.js';
import { kindOf, mistake } from './check-details.js';
import type { Param } from './param.js';

const TYPED_FIX = "Import from 'fncli/typed', which reads annotations";

const hint = (word: string, known: string[]): string => didYouMean(nearest(word, known));
const atHolder = (where: string, { name }: Parameter): string =>
  `${where}, parameter ${name || '{ … }'}`;

export const unknownDetail = (where: string, name: string, known: string[]): DefinitionError =>
  mistake(where, `unknown detail ${quote(name)}${hint(name, known)}`);

export const wrongKind = (
  where: string,
  name: string,
  kinds: string[],
  value: unknown,
): DefinitionError =>
  mistake(where, `${name} must be of type ${kinds.join(' or ')}, not ${kindOf(value)}`);

export function notTarget(where: string, target: unknown, promised: boolean): DefinitionError {
  const got = promised ? 'a promise' : Array.isArray(target) ? 'an array' : String(target);
  return mistake(where, `expected a function or an object of commands, not ${got}`);
}

export function erased(where: string): DefinitionError {
  const fix = 'Build with source maps, or run `fncli embed SOURCE BUILT` after the build';
  return mistake(where, `fncli/typed cannot find its TypeScript source. ${fix}`);
}

export const notForGroup = (where: string, detail: string): DefinitionError =>
  mistake(where, `${detail} is for a function, and this is a group. Use command() on one`);

export const badName = (where: string, name: string, of: string): DefinitionError =>
  mistake(where, `${quote(name)} cannot be the name of ${of}`);

export function sameSpelling(where: string, keys: string[], name: string): DefinitionError {
  const rivals = keys.join(' and ');
  return mistake(where, `the options ${rivals} are both spelt ${dashed(name)}. Rename one`);
}

export function unknownType(
  where: string,
  written: string,
  type: string,
  known: string[],
): DefinitionError {
  const offer = hint(type, known) || ` (use ${known.join(', ')})`;
  return mistake(where, `unknown type ${quote(written)}${offer}`);
}

export function strayParam(where: string, name: string, known: string[]): DefinitionError {
  const offer = hint(name, known.map(camel));
  return mistake(where, `params names ${quote(name)}, which is not a parameter${offer}`);
}

export function strayRelation(
  where: string,
  relation: string,
  name: string,
  known: string[],
): DefinitionError {
  const what = `${relation} names ${quote(name)}, which is not another option`;
  return mistake(where, what + hint(name, known));
}

export function wouldBeString(where: string, annotation: Declared): DefinitionError {
  const { type = 'string', holds, members, notText } = annotation;
  const item = notText ? 'another type' : type;
  const declared = members ? 'an object' : holds ? `a ${holds} of ${item}` : item;
  return mistake(where, `it is declared as ${declared} but would be given a string. ${TYPED_FIX}`);
}

export function twoLists(where: string, [first, second]: Param[]): DefinitionError {
  const clash = `${first!.key} and ${second!.key} both take any number of arguments`;
  return mistake(where, `${clash}. Make one of them an option`);
}

export const twoHolders = (where: string, holder: Parameter): DefinitionError =>
  mistake(atHolder(where, holder), 'two parameters take options. Merge them, or give one a `type`');

export const lostDefaults = (where: string, holder: Parameter): DefinitionError =>
  mistake(
    atHolder(where, holder),
    'an object of defaults would be lost. Destructure it: { name = value }',
  );

export const unservedHolder = (where: string, holder: Parameter): DefinitionError =>
  mistake(atHolder(where, holder), holder.annotation!.unserved!);

export function notStrings(where: string, holder: Parameter, typed: boolean): DefinitionError {
  const why = 'undeclared options are strings, which is not its type';
  return mistake(atHolder(where, holder), `${why}. ${typed ? 'Declare each option' : TYPED_FIX}`);
}
