// The command tree as plain data, which help, docs and `introspect` all show.
import { DefinitionError } from '../errors.js';
import { templateText } from '../model/params/templates.js';
import { commandLineName, dashed } from '../text/case.js';
import { omitUndefined } from '../util/compact.js';
import type { CommandInfo, ObjectInfo, ParamInfo, ValueInfo } from '../info.js';
import type { Slot } from '../model/build/slots.js';
import { toList } from '../model/params/check-details.js';
import type { Command } from '../model/commands/command.js';
import {
  globalOrSelf,
  namedValues,
  spellingsOf,
  effectiveLabel,
  type Param,
  type ValueRules,
} from '../model/params/param.js';
import type { Scope } from '../model/commands/scope.js';

function defaultOf(param: Param): ParamInfo['default'] {
  const shown = (text: string): string =>
    namedValues(param).find(({ value }) => String(value) === text)?.text ?? text;
  const literal = param.default?.literal;
  if (Array.isArray(literal)) return literal.map(shown);
  return (literal && shown(literal)) ?? param.documentedDefault;
}

function describeValue(rules: ValueRules): ValueInfo {
  const {
    type = 'string',
    choices,
    keywords = [],
    wholeKeywords = [],
    patterns,
    bareValues,
  } = rules;
  const others = [...keywords, ...wholeKeywords].filter(
    ({ value }) => !bareValues?.includes(value as boolean),
  );
  const described = namedValues(rules).flatMap(({ text, description }) =>
    description ? { value: text, description } : [],
  );
  return omitUndefined({
    type,
    choices: choices?.map(({ text }) => text),
    describedChoices: described.length > 0 ? described : undefined,
    words: others.length > 0 ? others.map(({ text }) => text) : undefined,
    patterns: patterns?.map(templateText),
  });
}

function describeParam(param: Param, scope: Scope, global = false): ParamInfo {
  const { details } = param;
  const secret = scope.isSecret(param);
  const { type, ...valueInfo } = describeValue(param);
  const flag = scope.argumentFlags.get(param);
  const optionsNamed = (names: string | readonly string[] | undefined): Param[] | undefined =>
    names === undefined ? undefined : toList(names).map((name) => scope.optionNamed(name)!);
  return omitUndefined({
    name: param.names[0] ?? param.key,
    spellings: spellingsOf(param),
    type,
    holds: param.collection,
    items: param.tupleItems?.map(describeValue),
    bare: param.bareValues,
    required: param.required,
    condition: param.condition,
    default: secret ? undefined : defaultOf(param),
    documented: param.documentedDefault !== undefined && !secret ? true : undefined,
    description: details.description,
    metavar: details.metavar,
    group: details.group,
    ...valueInfo,
    min: param.min?.text,
    max: param.max?.text,
    nonEmpty: details.nonEmpty,
    separator: details.separator,
    variadic: details.variadic,
    greedy: globalOrSelf(param).greedy || undefined,
    formerly: param.formerNames?.map(dashed),
    flag: flag && effectiveLabel(flag),
    once: details.once,
    conflicts: optionsNamed(details.conflicts)?.map(effectiveLabel),
    requires: optionsNamed(details.requires)?.map(({ label }) => label),
    env: param.env ?? param.default?.env,
    secret: secret || details.secret,
    hidden: details.hidden,
    deprecated: details.deprecated,
    global: global || undefined,
    builtin: param.builtin,
  });
}

function describeOptions(command: Command): ParamInfo[] {
  const { scope } = command;
  const own = new Set(
    command.form?.options.map((param) => scope.mergedOptions.get(param) ?? param),
  );
  const repeating = scope.declared.filter(({ repeats }) => repeats);
  const describe = (param: Param): ParamInfo => {
    const repeats = repeating.filter((other) => other.repeats?.global === param);
    const info = describeParam(param, scope, !own.has(param) && !param.builtin);
    // A command may declare a global option again and add to it. The option is listed once.
    return repeats.reduce((merged, repeat) => {
      const added = describeParam(repeat, scope, true);
      const spellings = [...new Set([...merged.spellings, ...added.spellings])];
      const required = merged.required || added.required;
      return omitUndefined({
        ...merged,
        ...added,
        spellings: spellings.toSorted((a, b) => +(a[1] === '-') - +(b[1] === '-')),
        required,
      });
    }, info);
  };
  const declared = scope.declared.filter((param) => !param.repeats).map(describe);
  const [local, global] = [declared.filter((o) => !o.global), declared.filter((o) => o.global)];
  const builtins = scope.builtins.filter(({ key }) => key !== 'completion').map(describe);
  return [...local, ...global, ...builtins];
}

/** The objects inside a slot, each before those that it contains. */
const objectsIn = (slot: Slot | undefined, prefix = ''): ObjectInfo[] =>
  (slot?.variants ?? []).flat().flatMap((member) => {
    if (!member.variants) return [];
    const object = omitUndefined({
      name: commandLineName(prefix + member.key),
      description: member.description,
    });
    return [object, ...objectsIn(member, `${prefix}${member.key}.`)];
  });

function describeObjects(command: Command): ObjectInfo[] | undefined {
  const forms = [command.form, ...command.lineage.map(({ before }) => before?.form)];
  const all = forms.flatMap((form) => objectsIn(form?.optionsSlot));
  // Several members of a union, or a command and its group, may declare the same object.
  const unique = all.filter(
    ({ name }, index) => all.findIndex((each) => each.name === name) === index,
  );
  return unique.length > 0 ? unique : undefined;
}

const describeArguments = ({ form, scope }: Command): ParamInfo[] =>
  form?.arguments.map((param) => describeParam(param, scope)) ?? [];

/** What a list of commands shows. A command with a mistake in it is listed without its arguments. */
function summarize(command: Command): CommandInfo {
  const info = outline(command);
  try {
    return command.fn ? { ...info, arguments: describeArguments(command) } : info;
  } catch (error) {
    if (error instanceof DefinitionError) return info;
    throw error;
  }
}

/** The details of a command that are known without reading its parameters. */
function outline(command: Command): CommandInfo {
  const { details } = command;
  return omitUndefined({
    name: command.name,
    path: command.path,
    description:
      details.description ??
      (command.load ? undefined : command.defaultCommand?.details.description),
    usage: details.usage,
    epilog: details.epilog,
    examples: toList(details.examples),
    aliases: toList(details.aliases),
    formerly: details.formerly === undefined ? undefined : toList(details.formerly),
    group: details.group,
    hidden: details.hidden,
    deprecated: details.deprecated,
    runnable: command.fn !== undefined,
    lazy: command.load ? true : undefined,
    arguments: [],
    options: [],
    commands: [],
  });
}

/** With `deep`, the commands inside are described in full too. Nothing lazy is loaded. */
export function describeCommand(command: Command, deep: boolean): CommandInfo {
  const info = outline(command);
  if (command.load) return info;
  const { form, scope, defaultCommand, program } = command;
  // A group and its `default` are one page of help.
  const inner = defaultCommand && describeCommand(defaultCommand, deep);
  const children = command.fn ? [] : command.children;
  const commands = children.map((child) =>
    deep ? describeCommand(child, true) : summarize(child),
  );
  if (!inner) {
    const hasCompletion = scope.builtins.some(({ key }) => key === 'completion');
    return omitUndefined({
      ...info,
      collects: form?.acceptsUndeclared || undefined,
      passUnknown: command.inherited('passUnknown') || undefined,
      envPrefix: program.envPrefix || undefined,
      // A name with a space, such as `fncli run tasks.js`, is not a command that a shell can complete.
      completion:
        (hasCompletion && !pageOwner(command).parent && !/\s/.test(program.name)) || undefined,
      arguments: describeArguments(command),
      options: describeOptions(command),
      objects: describeObjects(command),
      commands,
    });
  }
  const texts = new Set([info.description, inner.description].filter(Boolean));
  return omitUndefined({
    ...inner,
    ...info,
    lazy: undefined,
    description: [...texts].join('\n\n') || undefined,
    examples: [...info.examples, ...inner.examples],
    runnable: inner.runnable || inner.lazy === true,
    arguments: inner.arguments,
    options: inner.lazy ? describeOptions(command) : inner.options,
    commands: [...commands, ...inner.commands],
  });
}

/** A default command has no page of its own. It appears on its group's. */
export const pageOwner = (command: Command): Command =>
  command.key === 'default' && command.parent ? pageOwner(command.parent) : command;
