// What an author probably did not mean, though the program runs.
import type { Survey } from '../introspect/locate/survey.js';
import type { Advised } from '../introspect/types/written.js';
import type { Command } from '../model/commands/command.js';
import { membersOf } from '../model/commands/members.js';
import type { Param } from '../model/params/param.js';
import type { Tags } from '../signature/signature.js';
import { shortPath } from '../system/paths.js';
import { COMMAND_DETAILS, paramDetailsWhere } from '../tables/details.js';
import { UNFOLLOWED } from '../text/advice.js';
import { nearest } from '../text/nearest.js';

const OF_PARAMETERS = paramDetailsWhere(({ tag }) => tag);
const OF_COMMANDS = Object.values(COMMAND_DETAILS).flatMap(({ tagName }) => tagName ?? []);

function misspelt(name: string, known: string[]): string[] {
  const meant = known.includes(name) ? undefined : nearest(name, known);
  return meant === undefined ? [] : [`@${name} is not a tag (did you mean @${meant}?)`];
}

/** A word that is no tag stays in the description, or among the words of the tag before it. */
function inText(tags: object | undefined, known: string[]): string[] {
  const { examples: _, ...others } = (tags ?? {}) as Tags;
  const texts = Object.values(others)
    .flat()
    .filter((each) => typeof each === 'string');
  const words = texts.join(' ').matchAll(/(?<=^|\s)@([a-z-]+)(?=[\s:=]|$)/gi);
  return [...words].flatMap(([, name]) => misspelt(name!, known));
}

function untold({ told, default: given, details, choices }: Param, { program }: Command): string[] {
  if (told || !given || given.empty || details.parse || choices || !program.coerce) return [];
  return ['the type of its default cannot be told, so it takes text. Add a @type'];
}

/** These may be the cause of a definition error, so they need nothing but the signature. */
export function doubtsAt({ signature, where }: Command): [string, string][] {
  const built =
    signature?.doubt &&
    `${signature.doubt}. If this file was built, use the plugin or \`fncli embed\``;
  return [built, signature?.wraps && UNFOLLOWED].flatMap((what): [string, string][] =>
    what ? [[where, what]] : [],
  );
}

/** What the reader said of types, but for the parameters that details have settled. */
function ofTypes({ signature, where, details }: Command): [string, string][] {
  return ((signature as Advised | undefined)?.warnings ?? [])
    .filter(({ name }) => !details.params?.[name]?.type && !details.params?.[name]?.parse)
    .map(({ name, what }) => [`${where}, parameter ${name || '{ \u2026 }'}`, what]);
}

/** An instance of a class with methods. A schema is one too, and is not meant as commands. */
function isInstance(value: unknown): boolean {
  if (typeof value !== 'object' || !value || '~standard' in value) return false;
  const made = Object.getPrototypeOf(value)?.constructor;
  const isClass =
    typeof made === 'function' && /^class\b/.test(Function.prototype.toString.call(made));
  return isClass && membersOf(value, []).size > 0;
}

/** The fields of a group that is itself an instance are what its methods work with. */
function instancesIn(command: Command): [string, string][] {
  const group = (command.children[0] ?? command.fallback)?.self;
  if (!group || isInstance(group)) return [];
  const fix = 'Wrap it in command() to make it a group, or start its name with _';
  return Object.entries(group)
    .filter(([key, value]) => key[0] !== '_' && isInstance(value))
    .map(([key]) => [
      [...command.address, key].join(' '),
      `an instance of a class is no command here. ${fix}`,
    ]);
}

/** Each warning as where and what. */
export function warningsAt(command: Command): [string, string][] {
  const { form, where, signature } = command;
  const params = [...(form?.arguments ?? []), ...(form?.options ?? [])];
  const leftOut = new Map(form?.leftOut.map((each) => [each.name, each]));
  return [
    ...inText(signature?.tags, OF_COMMANDS).map((what): [string, string] => [where, what]),
    ...ofTypes(command),
    ...instancesIn(command),
    ...[...leftOut.values()].map(({ name, why }): [string, string] => [
      `${where}, parameter ${name}`,
      `left out: ${why}`,
    ]),
    ...params.flatMap((param) =>
      [...untold(param, command), ...inText(param.details, OF_PARAMETERS)].map(
        (what): [string, string] => [`${where}, parameter ${param.key}`, what],
      ),
    ),
  ];
}

export const warningsIn = ({ blockTags }: Survey): [string, string][] =>
  blockTags.flatMap(({ name, path, line }) =>
    misspelt(name, [...OF_COMMANDS, ...OF_PARAMETERS]).map((what): [string, string] => [
      `${shortPath(path)}:${line}`,
      what,
    ]),
  );
