import type { Parameter, Signature } from '../signature.js';
import { camel, dashed, isLetter, kebab } from '../text/case.js';
import { hintFor } from '../text/nearest.js';
import { quote } from '../text/quote.js';
import type { CommandDetails, ParamDetails } from '../types.js';
import { listed, mistake } from './check-details.js';
import { makeParam, TYPED_FIX } from './make-param.js';
import type { Reading } from './make-param.js';
import type { Param } from './param.js';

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

/** The names that an alias detail adds, with or without their dashes. */
const aliasesOf = ({ alias }: ParamDetails): string[] =>
  listed(alias).map((name) => name.replace(/^--?/, ''));

function nameOption(param: Param, { name, local }: Parameter, where: string): void {
  // In `{ out: outputFile }` the second name is the function's own business.
  const paired = local !== undefined && isLetter(name) !== isLetter(local);
  const own = paired ? [name, local] : [name];
  const written = param.details.alias === undefined ? own : own.concat(aliasesOf(param.details));
  const bad = written.find((each) => /^$|^-|[\s=]|^__proto__$/.test(each));
  if (bad !== undefined) throw mistake(where, `${quote(bad)} cannot be the name of an option`);
  const names = written.map(kebab);
  const main = names.find((each) => !isLetter(each)) ?? name;
  param.names = Array.from(new Set([main].concat(names)));
  param.label = dashed(main);
  const quiet = local === undefined || paired || isLetter(local) ? [] : [local, kebab(local)];
  param.quietNames = written.concat(names.map(camel), quiet);
}

/** The options of a holder that has a type, each with its member's type and comment. */
function annotatedOptions(holder: Parameter, own: Parameter[], typed: boolean): Parameter[] {
  const { holds, members = [], ...item } = holder.annotation!;
  const indexed = holds === 'record' ? { ...item, optional: true as const } : undefined;
  const options = own.map((option): Parameter => {
    const member = members.find(({ name }) => name === option.name);
    const tags = typed && member?.tags ? { ...member.tags, ...option.tags } : option.tags;
    return { ...option, tags, annotation: member?.annotation ?? option.annotation ?? indexed };
  });
  if (!typed || own.length === holder.options?.length) return options;
  return options.concat(members.filter(({ name }) => !own.some((each) => each.name === name)));
}

/** Whether a parameter that is no pattern takes the options all the same. */
function holdsOptions(
  parameter: Parameter,
  given: ParamDetails | undefined,
  typed: boolean,
): boolean {
  if (parameter.rest || parameter.tags?.type || given?.type || given?.parse) return false;
  const { annotation } = parameter;
  if (typed && (annotation?.members || annotation?.holds === 'record')) return true;
  return parameter.default?.holds === 'record';
}

/** For a holder that takes all the options, whether undeclared ones are among them. */
function collects(holder: Parameter, typed: boolean, where: string): boolean {
  const { annotation: type, options } = holder;
  if (typed && type?.members && type.holds !== 'record') return false;
  const others = type?.members?.filter(({ name }) => !options?.some((own) => own.name === name));
  const promised = [type, ...(typed ? [] : (others ?? []).map((member) => member.annotation))];
  if (promised.some((each) => each?.type && each.type !== 'string' && each.type !== 'boolean')) {
    const fix = typed ? 'Declare each option' : TYPED_FIX;
    throw mistake(where, `undeclared options are strings, which is not its type. ${fix}`);
  }
  return true;
}

/** Gives the options their slot in the form, and returns them. */
function placeOptions(form: Form, holder: Parameter, typed: boolean, where: string): Parameter[] {
  if (form.slots.includes('options')) {
    throw mistake(where, 'two parameters take options. Merge them, or give one a `type`');
  }
  if (holder.default && !holder.default.empty) {
    throw mistake(where, 'an object of defaults would be lost. Destructure it: { name = value }');
  }
  if (typed && holder.annotation?.unserved) throw mistake(where, holder.annotation.unserved);
  const own = holder.options?.filter((option) => !option.rest) ?? [];
  form.slots.push('options');
  form.collects = own.length !== holder.options?.length && collects(holder, typed, where);
  return holder.annotation ? annotatedOptions(holder, own, typed) : own;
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

/** A key of `params` may spell a parameter in any of its ways. */
const keysFor = ({ name, local = name }: Parameter): string[] => [kebab(name), kebab(local)];

function givenFor(
  params: CommandDetails['params'],
  parameter: Parameter,
): ParamDetails | undefined {
  if (!params) return undefined;
  const [key, other] = Object.keys(params).filter((each) =>
    keysFor(parameter).includes(kebab(each)),
  );
  return other === undefined ? params[key!] : { ...params[key!], ...params[other] };
}

function checkKeys(params: object, parameters: Parameter[], where: string): void {
  const known = parameters.flatMap(keysFor);
  const stray = Object.keys(params).find((key) => !known.includes(kebab(key)));
  if (stray === undefined) return;
  const offer = hintFor(stray, known.map(camel));
  throw mistake(where, `params names ${quote(stray)}, which is not a parameter${offer}`);
}

/** Makes a function's form from its signature and the author's `params`. */
export function makeForm(
  signature: Signature,
  { params }: CommandDetails,
  settings: FormSettings,
  where: string,
): Form {
  if (signature.problem) throw mistake(where, signature.problem);
  const form: Form = { arguments: [], options: [], slots: [], spreads: false, collects: false };
  const made: Parameter[] = [];
  const make = (parameter: Parameter, isOption: boolean): Param => {
    const { name, local = name } = parameter;
    const at = `${where}, parameter ${isLetter(name) ? local : name}`;
    const param = makeParam(parameter, isOption, givenFor(params, parameter), settings, at);
    if (isOption) nameOption(param, parameter, at);
    made.push(parameter);
    return param;
  };

  for (const parameter of signature.parameters) {
    if (parameter.options || holdsOptions(parameter, givenFor(params, parameter), settings.typed)) {
      const at = `${where}, parameter ${parameter.name || '{ \u2026 }'}`;
      const options = placeOptions(form, parameter, settings.typed, at);
      form.options = options.map((option) => make(option, true));
    } else {
      const param = make(parameter, false);
      form.arguments.push(param);
      form.slots.push(param);
      form.spreads = parameter.rest === true;
    }
  }
  const lists = form.arguments.filter((param) => param.holds);
  if (lists.length > 1) {
    const clash = `${lists[0]!.key} and ${lists[1]!.key} both take any number of arguments`;
    throw mistake(where, `${clash}. Make one of them an option`);
  }
  if (settings.envPrefix) nameVariables(form.options, settings.envPrefix);
  if (params) checkKeys(params, made, where);
  return form;
}

export const variableFor = (prefix: string, { names }: Param): string =>
  `${prefix.replace(/_$/, '')}_${names[0]!.replace(/[-.]/g, '_').toUpperCase()}`;
