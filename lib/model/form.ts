import type { Parameter, Signature } from '../introspect/signature.js';
import { part } from '../parts/load.js';
import { camel, dashed, isLetter, kebab } from '../text/case.js';
import type { CommandDetails, ParamDetails } from '../types.js';
import { listed, mistake } from './check-details.js';
import { makeParam } from './param.js';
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

/** The names that an alias detail adds, with or without their dashes. */
const aliasesOf = ({ alias }: ParamDetails): string[] =>
  listed(alias).map((name) => name.replace(/^--?/, ''));

function nameOption(param: Param, { name, local }: Parameter, where: string): void {
  // In `{ out: outputFile }` the second name is the function's own business.
  const paired = local !== undefined && isLetter(name) !== isLetter(local);
  const own = paired ? [name, local] : [name];
  const written = param.details.alias === undefined ? own : own.concat(aliasesOf(param.details));
  const bad = written.find((each) => /^$|^-|[\s=]|^__proto__$/.test(each));
  if (bad !== undefined) throw part('mistakes').badName(where, bad, 'an option');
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
    throw part('mistakes').notStrings(where, holder, typed);
  }
  return true;
}

/** Gives the options their slot in the form, and returns them. */
function placeOptions(form: Form, holder: Parameter, typed: boolean, where: string): Parameter[] {
  if (form.slots.includes('options')) throw part('mistakes').twoHolders(where, holder);
  if (holder.default && !holder.default.empty) throw part('mistakes').lostDefaults(where, holder);
  if (typed && holder.annotation?.unserved) throw part('mistakes').unservedHolder(where, holder);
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

/** Makes a function's form from its signature and the author's `params`. */
export function makeForm(
  signature: Signature,
  { params }: CommandDetails,
  settings: FormSettings,
  where: string,
): Form {
  if (signature.problem) throw mistake(where, signature.problem);
  const form: Form = { arguments: [], options: [], slots: [], spreads: false, collects: false };
  const reader = params && part('details').paramsReader(params);
  const made: Parameter[] = [];
  const make = (parameter: Parameter, isOption: boolean): Param => {
    const { name, local = name } = parameter;
    const at = `${where}, parameter ${isLetter(name) ? local : name}`;
    const given = reader?.givenFor(parameter);
    const param = makeParam({ parameter, isOption, given, where: at }, settings);
    if (isOption) nameOption(param, parameter, at);
    made.push(parameter);
    return param;
  };

  for (const parameter of signature.parameters) {
    if (parameter.options || holdsOptions(parameter, reader?.givenFor(parameter), settings.typed)) {
      const options = placeOptions(form, parameter, settings.typed, where);
      form.options = options.map((option) => make(option, true));
    } else {
      const param = make(parameter, false);
      form.arguments.push(param);
      form.slots.push(param);
      form.spreads = parameter.rest === true;
    }
  }
  const lists = form.arguments.filter((param) => param.holds);
  if (lists.length > 1) throw part('mistakes').twoLists(where, lists);
  if (settings.envPrefix) nameVariables(form.options, settings.envPrefix);
  reader?.checkKeys(made, where);
  return form;
}

export const variableFor = (prefix: string, { names }: Param): string =>
  `${prefix.replace(/_$/, '')}_${names[0]!.replace(/[-.]/g, '_').toUpperCase()}`;
