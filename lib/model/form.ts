import type { Parameter, Signature } from '../introspect/signature.js';
import { camel, dashed, isLetter, kebab } from '../text/case.js';
import { nearest } from '../text/nearest.js';
import { didYouMean, quote } from '../text/quote.js';
import type { CommandDetails, ParamDetails } from '../types.js';
import { mistake } from './check-details.js';
import { aliasesOf, makeParam, TYPED_FIX } from './param.js';
import type { Param, Reading } from './param.js';

/** What one function takes from a command line, and where each value goes in its call. */
export interface Form {
  arguments: Param[];
  options: Param[];
  /** The function's parameters in order. */
  slots: (Param | 'options')[];
  /** The last argument is a `...rest` parameter. */
  spreads: boolean;
  /** Undeclared options are passed too. */
  collects: boolean;
}

export interface FormSettings extends Reading {
  envPrefix?: string;
}

function nameOption(param: Param, { name, local }: Parameter, where: string): void {
  // In `{ out: outputFile }` the second name is the function's own business.
  const paired = local !== undefined && isLetter(name) !== isLetter(local);
  const written = [...(paired ? [name, local] : [name]), ...aliasesOf(param)];
  const bad = written.find((each) => /^$|^-|[\s=]|^__proto__$/.test(each));
  if (bad !== undefined) throw mistake(where, `${quote(bad)} cannot be the name of an option`);
  const names = [...new Set(written.map(kebab))];
  const main = (paired && isLetter(name) ? names[1] : names[0])!;
  const first = isLetter(main) ? (names.find((each) => !isLetter(each)) ?? main) : main;
  param.names = [first, ...names.filter((each) => each !== first)];
  param.label = dashed(first);
  const quiet = local === undefined || paired || isLetter(local) ? [] : [local, kebab(local)];
  param.quietNames = [...written, ...names.map(camel), ...quiet];
}

/** The options of a pattern or an object type, each with its member's type and comment. */
function optionsOf(holder: Parameter, { typed }: Reading): Parameter[] {
  const members = holder.annotation?.members ?? [];
  const own = (holder.options ?? []).filter((option) => !option.rest);
  const options = own.map((option): Parameter => {
    const member = members.find(({ name }) => name === option.name);
    const tags = typed && member?.tags ? { ...member.tags, ...option.tags } : option.tags;
    const { holds, members: _, ...item } = holder.annotation ?? {};
    const indexed = holds === 'record' ? { ...item, optional: true as const } : undefined;
    return { ...option, tags, annotation: member?.annotation ?? option.annotation ?? indexed };
  });
  const takesAll = !holder.options || holder.options.some((option) => option.rest);
  const others = members.filter(({ name }) => !own.some((option) => option.name === name));
  return typed && takesAll ? [...options, ...others] : options;
}

function holdsOptions(
  parameter: Parameter,
  given: ParamDetails | undefined,
  typed: boolean,
): boolean {
  if (parameter.options) return true;
  if (parameter.rest || parameter.tags?.type || given?.type || given?.parse) return false;
  const { annotation } = parameter;
  if (typed && (annotation?.members || annotation?.holds === 'record')) return true;
  return parameter.default?.holds === 'record';
}

/** Whether undeclared options are collected. Refuses when their text would be mistaken. */
function collects(holder: Parameter, { typed }: Reading, where: string): boolean {
  const { annotation: type, options } = holder;
  const at = `${where}, parameter ${holder.name || '{ … }'}`;
  if (holder.default && !holder.default.empty) {
    throw mistake(at, 'an object of defaults would be lost. Destructure it: { name = value }');
  }
  if (typed && type?.unserved) throw mistake(at, type.unserved);
  if (options && !options.some((option) => option.rest)) return false;
  if (typed && type?.members && type.holds !== 'record') return false;
  const others = type?.members?.filter(({ name }) => !options?.some((own) => own.name === name));
  const promised = [type, ...(typed ? [] : (others ?? []).map((member) => member.annotation))];
  if (promised.some((each) => each?.type && each.type !== 'string' && each.type !== 'boolean')) {
    const fix = typed ? 'Declare each option' : TYPED_FIX;
    throw mistake(at, `undeclared options are strings, which is not its type. ${fix}`);
  }
  return true;
}

/** `-v` and `-V` would get one variable. The first keeps it, so that it sets only one. */
function nameVariables(options: Param[], prefix: string): void {
  const taken = new Set(options.map(({ env }) => env));
  for (const param of options) {
    const name = variableFor(prefix, param);
    if (param.env || param.details.action || taken.has(name)) continue;
    taken.add((param.env = name));
  }
}

function checkLists(args: Param[], where: string): void {
  const [first, second] = args.filter((param) => param.holds);
  if (!first || !second) return;
  const clash = `${first.key} and ${second.key} both take any number of arguments`;
  throw mistake(where, `${clash}. Make one of them an option`);
}

/** Makes a function's form from its signature and the author's `params`. */
export function makeForm(
  signature: Signature,
  { params = {} }: CommandDetails,
  settings: FormSettings,
  where: string,
): Form {
  if (signature.problem) throw mistake(where, signature.problem);
  const form: Form = { arguments: [], options: [], slots: [], spreads: false, collects: false };
  const known = new Set<string>();
  const givenFor = ({ name, local = name }: Parameter): ParamDetails | undefined => {
    const names = Object.keys(params).filter((key) =>
      [name, local].some((own) => kebab(own) === kebab(key)),
    );
    return names.length > 1 ? { ...params[names[0]!], ...params[names[1]!] } : params[names[0]!];
  };
  const make = (parameter: Parameter, isOption: boolean): Param => {
    const { name, local = name } = parameter;
    known.add(kebab(name)).add(kebab(local));
    const at = `${where}, parameter ${isLetter(name) ? local : name}`;
    const param = makeParam(
      { parameter, isOption, given: givenFor(parameter), where: at },
      settings,
    );
    if (isOption) nameOption(param, parameter, at);
    return param;
  };

  for (const parameter of signature.parameters) {
    if (!holdsOptions(parameter, givenFor(parameter), settings.typed)) {
      const param = make(parameter, false);
      form.arguments.push(param);
      form.slots.push(param);
      form.spreads = parameter.rest === true;
    } else if (form.slots.includes('options')) {
      const at = `${where}, parameter ${parameter.name || '{ … }'}`;
      throw mistake(at, 'two parameters take options. Merge them, or give one a `type`');
    } else {
      form.slots.push('options');
      form.collects = collects(parameter, settings, where);
      form.options = optionsOf(parameter, settings).map((option) => make(option, true));
    }
  }
  checkLists(form.arguments, where);
  if (settings.envPrefix) nameVariables(form.options, settings.envPrefix);
  const stray = Object.keys(params).find((key) => !known.has(kebab(key)));
  if (stray === undefined) return form;
  const suggestion = didYouMean(nearest(stray, [...known].map(camel)));
  throw mistake(where, `params names ${quote(stray)}, which is not a parameter${suggestion}`);
}

export const variableFor = (prefix: string, { names }: Param): string =>
  `${prefix.replace(/_$/, '')}_${names[0]!.replace(/[-.]/g, '_').toUpperCase()}`;
