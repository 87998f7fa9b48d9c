// The warnings of `fncli check`: things that work, but that the author probably did not intend.
import type { FileSurvey } from '../introspect/locate/survey.js';
import type { SignatureWithWarnings } from '../introspect/types/full-signature.js';
import type { Command } from '../model/commands/command.js';
import { commandsIn } from '../model/commands/members.js';
import type { Param } from '../model/params/param.js';
import type { Tags } from '../signature/signature.js';
import { displayPath } from '../system/paths.js';
import { COMMAND_DETAILS, paramDetailsWhere } from '../tables/details.js';
import { UNRESOLVED_WRAPPER_ADVICE } from '../text/advice.js';
import { nearest } from '../text/nearest.js';

export interface Warning {
  where: string;
  message: string;
}

const PARAMETER_TAGS = paramDetailsWhere(({ tag }) => tag);
const COMMAND_TAGS = Object.values(COMMAND_DETAILS).flatMap(({ tagName }) => tagName ?? []);

const aboutParameter = (command: string, name: string, message: string): Warning => ({
  where: `${command}, parameter ${name}`,
  message,
});

function misspeltTag(name: string, known: string[]): string[] {
  const suggestion = known.includes(name) ? undefined : nearest(name, known);
  return suggestion === undefined ? [] : [`@${name} is not a tag (did you mean @${suggestion}?)`];
}

/** An unknown tag ends up in the description, or in the value of the tag before it. */
function misspeltTagsIn(tags: object | undefined, known: string[]): string[] {
  const { examples: _, ...others } = (tags ?? {}) as Tags;
  const texts = Object.values(others)
    .flat()
    .filter((each) => typeof each === 'string');
  const words = texts.join(' ').matchAll(/(?<=^|\s)@([a-z-]+)(?=[\s:=]|$)/gi);
  return [...words].flatMap(([, name]) => misspeltTag(name!, known));
}

function unknownTypeWarning(param: Param, { program }: Command): string[] {
  const { hasKnownType, default: written, details, choices } = param;
  if (hasKnownType || !written || written.empty || details.parse || choices || !program.coerce)
    return [];
  return ['the type of its default cannot be determined, so it takes a string. Add a @type'];
}

/** These may explain a definition error, so they must work when only the signature is readable. */
export function signatureWarnings({ signature, where }: Command): Warning[] {
  const advice = 'If this file was built, use the plugin or `fncli embed`';
  const messages = [
    signature?.buildWarning && `${signature.buildWarning}. ${advice}`,
    signature?.wraps && UNRESOLVED_WRAPPER_ADVICE,
  ];
  return messages.flatMap((message) => (message ? { where, message } : []));
}

/** The reader's warnings about types, except for parameters whose details override the type. */
function typeWarnings({ signature, where, details }: Command): Warning[] {
  return ((signature as SignatureWithWarnings | undefined)?.warnings ?? [])
    .filter(({ name }) => !details.params?.[name]?.type && !details.params?.[name]?.parse)
    .map(({ name, what }) => aboutParameter(where, name || '{ \u2026 }', what));
}

/** Whether a value is a class instance with methods. A schema is one, but is not a group. */
function isInstance(value: unknown): boolean {
  if (typeof value !== 'object' || !value || '~standard' in value) return false;
  const constructor = Object.getPrototypeOf(value)?.constructor;
  const isClass =
    typeof constructor === 'function' &&
    /^class\b/.test(Function.prototype.toString.call(constructor));
  return isClass && commandsIn(value, []).size > 0;
}

/** If the group is itself an instance, its fields are its own state, so they get no warning. */
function instanceWarnings(command: Command): Warning[] {
  const group = (command.children[0] ?? command.defaultCommand)?.thisArg;
  if (!group || isInstance(group)) return [];
  const message =
    'a class instance is not treated as a command here. ' +
    'Wrap it in command() to make it a group, or start its name with _';
  return Object.entries(group)
    .filter(([key, value]) => key[0] !== '_' && isInstance(value))
    .map(([key]) => ({ where: [...command.address, key].join(' '), message }));
}

/** Defaults are never evaluated, so a command cannot receive one that `before` computes. */
export function lostDefaultWarnings({ scope, form, where }: Command): Warning[] {
  const message = 'the default that before computes does not reach this command. Repeat it here';
  return (form?.options ?? [])
    .filter((option) => {
      const merged = scope.mergedOptions.get(option);
      const written = merged?.repeats?.global.default;
      return written && !written.empty && !merged.default && !merged.required;
    })
    .map(({ key }) => aboutParameter(where, key, message));
}

export function commandWarnings(command: Command): Warning[] {
  const { form, where, signature } = command;
  const leftOut = new Map(form?.leftOut.map(({ name, why }) => [name, why]));
  const parameterWarnings = (param: Param): Warning[] =>
    [...unknownTypeWarning(param, command), ...misspeltTagsIn(param.details, PARAMETER_TAGS)].map(
      (message) => aboutParameter(where, param.key, message),
    );
  return [
    ...misspeltTagsIn(signature?.tags, COMMAND_TAGS).map((message) => ({ where, message })),
    ...typeWarnings(command),
    ...instanceWarnings(command),
    ...[...leftOut].map(([name, why]) => aboutParameter(where, name, `left out: ${why}`)),
    ...[...(form?.arguments ?? []), ...(form?.options ?? [])].flatMap(parameterWarnings),
  ];
}

export const blockTagWarnings = ({ blockTags }: FileSurvey): Warning[] =>
  blockTags.flatMap(({ name, path, line }) => {
    const messages = misspeltTag(name, [...COMMAND_TAGS, ...PARAMETER_TAGS]);
    return messages.map((message) => ({ where: `${displayPath(path)}:${line}`, message }));
  });
