// The command tree as plain data, which help, docs and `introspect` all show.
import { templateText } from '../model/params/templates.js';
import { omitUndefined } from '../util/compact.js';
import type { CommandInfo, ParamInfo, ValueInfo } from '../info.js';
import { toList } from '../model/params/check-details.js';
import type { Command } from '../model/commands/command.js';
import { namedValues, spellingsOf, effectiveLabel } from '../model/params/param.js';
import type { Param, ValueRules } from '../model/params/param.js';
import type { Scope } from '../model/commands/scope.js';

function defaultOf(param: Param): ParamInfo['default'] {
  if (param.details.secret) return undefined;
  const shown = (text: string): string =>
    namedValues(param).find(({ value }) => String(value) === text)?.text ?? text;
  const literal = param.default?.literal;
  return Array.isArray(literal)
    ? literal.map(shown)
    : ((literal && shown(literal)) ?? param.documentedDefault);
}

function describeValue(allowed: ValueRules): ValueInfo {
  const {
    type = 'string',
    choices,
    keywords = [],
    wholeKeywords = [],
    patterns,
    bareValues,
  } = allowed;
  const others = [...keywords, ...wholeKeywords].filter(
    ({ value }) => !bareValues?.includes(value as boolean),
  );
  return omitUndefined({
    type,
    choices: choices?.map(({ text }) => text),
    words: others.length > 0 ? others.map(({ text }) => text) : undefined,
    patterns: patterns?.map(templateText),
  });
}

function describeParam(param: Param, scope: Scope, global = false): ParamInfo {
  const { details } = param;
  const { type, ...allowed } = describeValue(param);
  const others = (names: string | readonly string[] | undefined): Param[] | undefined =>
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
    default: defaultOf(param),
    documented: param.documentedDefault !== undefined && !details.secret ? true : undefined,
    description: details.description,
    metavar: details.metavar,
    group: details.group,
    ...allowed,
    min: param.min?.text,
    max: param.max?.text,
    nonEmpty: details.nonEmpty,
    separator: details.separator,
    variadic: details.variadic,
    once: details.once,
    conflicts: others(details.conflicts)?.map(effectiveLabel),
    requires: others(details.requires)?.map(({ label }) => label),
    env: param.env ?? param.default?.env,
    secret: details.secret,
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
  const sharing = scope.declared.filter(({ repeats }) => repeats);
  const describe = (param: Param): ParamInfo => {
    const sharers = sharing.filter((other) => other.repeats?.global === param);
    const info = describeParam(param, scope, !own.has(param) && !param.builtin);
    // A command that shares a global option may add to it, and it is listed once.
    return sharers.reduce((merged, sharer) => {
      const added = describeParam(sharer, scope, true);
      const spellings = [...new Set([...merged.spellings, ...added.spellings])];
      const required = merged.required || added.required;
      return omitUndefined({
        ...merged,
        ...added,
        spellings: spellings.toSorted((a, b) => +(a[1] === '-') - +(b[1] === '-')),
        required,
        ...((merged.secret || added.secret) && { default: undefined }),
      });
    }, info);
  };
  const declared = scope.declared.filter((param) => !param.repeats).map(describe);
  const [local, global] = [declared.filter((o) => !o.global), declared.filter((o) => o.global)];
  const builtins = scope.builtins.filter(({ key }) => key !== 'completion').map(describe);
  return [...local, ...global, ...builtins];
}

/** Summarizes a command without reading its parameters, so that an invalid one is listed too. */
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
  const { form, scope, defaultCommand } = command;
  // A group and its `default` are one page of help.
  const inner = defaultCommand && describeCommand(defaultCommand, deep);
  const children = command.fn ? [] : command.children;
  const commands = children.map((child) => (deep ? describeCommand(child, true) : outline(child)));
  if (!inner) {
    const args = form?.arguments.map((param) => describeParam(param, scope)) ?? [];
    const collects = form?.acceptsUndeclared || undefined;
    return omitUndefined({
      ...info,
      collects,
      arguments: args,
      options: describeOptions(command),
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

/** The command whose help covers this one. */
export const pageOf = (command: Command): Command =>
  command.key === 'default' && command.parent ? pageOf(command.parent) : command;
