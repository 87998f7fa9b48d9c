import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { project } from './project.js';

/** Writes a project and imports its first file into this process. TypeScript goes through tsx. */
export const load = (files) =>
  import(pathToFileURL(join(project(files), Object.keys(files)[0])).href);

/** The message of what a promise rejects with, which must be a DefinitionError. */
export async function refusalOf(promise) {
  const error = await promise.then(
    (value) => new Error(`expected a DefinitionError, and got ${JSON.stringify(value)}`),
    (thrown) => thrown,
  );
  if (error.name !== 'DefinitionError') throw error;
  return error.message;
}

/** An argument or option in a few words, such as `--tag string list required a|b`. */
export function summary({ name, spellings, type, holds, required, choices }) {
  const words = [spellings.at(-1) ?? name, type, holds, required && 'required', choices?.join('|')];
  return words.filter(Boolean).join(' ');
}

export const paramsOf = (info) =>
  [...info.arguments, ...info.options].filter(({ builtin }) => !builtin);
