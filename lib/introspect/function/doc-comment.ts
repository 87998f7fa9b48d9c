import type { Parameter, Tags, Type } from '../../signature/signature.js';
import { dedent, isFence, reflow } from './comment-text.js';
import { orUndefined, readJsdocType } from './jsdoc-type.js';
import { readTags, wordsOf } from './tags.js';

export interface DocParameter {
  /** As written: `port` or `opts.port`. */
  name: string;
  docType?: Type;
  tags?: Tags;
}

export interface Doc {
  tags: Tags;
  parameters: DocParameter[];
}

const BLOCK_TAG = /^@([a-zA-Z]+)(?=\s|$)/;
const INLINE_TAG =
  /\s+(?=@(?:param|example|deprecated|hidden|internal|alias|group|see|since|returns?)(?:\s|$))/;
// Under `@param`, these go on describing that parameter.
const CONTINUES =
  /^@(?:type|min|max|env|choices|required|metavar|group|separator|nonEmpty|secret|default)\b/;

/** The length of the bracketed text that `text` starts with, or 0. */
function bracketed(text: string, open: string, close: string): number {
  let depth = 0;
  for (let i = 0; text[0] === open && i < text.length; i++) {
    if (text[i] === open) depth++;
    else if (text[i] === close && --depth === 0) return i + 1;
  }
  return 0;
}

function readParameter(text: string, foreign: boolean): DocParameter {
  const typeEnd = bracketed(text, '{', '}');
  const named = text.slice(typeEnd).trimStart();
  const optionalEnd = bracketed(named, '[', ']');
  const written = optionalEnd ? named.slice(1, optionalEnd - 1) : named;
  const name = /^\s*(?:\.\.\.)?([^\s=]*)/.exec(written)![1]!;
  const after = named.slice(optionalEnd || named.indexOf(name) + name.length);
  const lines = after.replace(/^\s*-\s/, '').split('\n');
  const type = typeEnd ? readJsdocType(text.slice(1, typeEnd - 1)) : undefined;
  return {
    name,
    docType: optionalEnd ? orUndefined(type) : type,
    tags: readTags(lines.map((line) => line.trim()).join('\n'), foreign),
  };
}

/** The description under the name '', then each tag with the text that follows it. */
function blocksOf(text: string): [string, string][] {
  const blocks: [string, string][] = [['', '']];
  const pending = text.split('\n');
  let fenced = false;
  for (let line = pending.shift(); line !== undefined; line = pending.shift()) {
    const last = blocks.at(-1)!;
    if (isFence(line)) fenced = !fenced;
    if (fenced) {
      last[1] += `\n${line}`;
      continue;
    }
    const name = BLOCK_TAG.exec(line)?.[1];
    const starts = name && !(last[0] === 'param' && CONTINUES.test(line));
    const within = starts ? name : last[0];
    // A short comment may hold its tags on one line. After `@param` they are the parameter's own.
    const [kept = '', ...others] = line.split(within === 'param' ? /\s+(?=@param\s)/ : INLINE_TAG);
    pending.unshift(...others);
    if (starts) blocks.push([name, kept.slice(name.length + 1).trimStart()]);
    else last[1] += `\n${kept}`;
  }
  return blocks;
}

/** Reads a command's comment: a doc comment above it, or the comment before its parameters. */
export function readDoc(text: string, foreign = false): Doc {
  const doc: Doc = { tags: {}, parameters: [] };
  const { tags } = doc;
  // Most comments are prose alone, and the patterns for tags take time to compile.
  if (!text.includes('@'))
    return text.trim() ? { ...doc, tags: { description: reflow(text) } } : doc;
  const add = (name: string, items: string[]): void => {
    tags[name] = [...((tags[name] as string[] | undefined) ?? []), ...items];
  };
  for (const [name, body] of blocksOf(text)) {
    if (name === 'param' || name === 'arg') doc.parameters.push(readParameter(body, foreign));
    else if (name === 'hidden' || name === 'internal') tags.hidden = true;
    else if (name === 'deprecated') tags.deprecated = reflow(body) || true;
    else if (name === '' || name === 'description') {
      if (body.trim()) tags.description = reflow(body);
    } else if (foreign) continue;
    else if (name === 'alias') add('aliases', wordsOf(body.split('\n')[0]!));
    else if (name === 'group' && body.trim()) tags.group = body.trim().split('\n')[0]!;
    else if (name === 'example') {
      const lines = body.split('\n').filter((line) => !line.trim().startsWith('```'));
      add('examples', [dedent(lines).join('\n').trim()].filter(Boolean));
    }
  }
  return doc;
}

/** The option that a name in a doc comment stands for, in a pattern or in one nested in it. */
function optionAt({ options }: Parameter, [key, ...others]: string[]): Parameter | undefined {
  const option = options?.find(({ name, local }) => name === key || local === key);
  return option && others.length > 0 ? optionAt(option, others) : option;
}

function applyMembers(pattern: Parameter, type: Type | undefined): void {
  for (const arm of type?.kind === 'union' ? type.arms : [type]) {
    for (const { name, docType } of arm?.kind === 'object' ? arm.members : []) {
      const option = optionAt(pattern, [name]);
      if (option?.options) applyMembers(option, docType);
      else if (option) option.docType ??= docType;
    }
  }
}

/** Gives a `@param` to its parameter, whose own comment comes first. */
export function applyDoc(parameters: Parameter[], { name, docType, tags }: DocParameter): void {
  const pattern = parameters.find((parameter) => parameter.options);
  const key = name.slice(name.indexOf('.') + 1);
  const argument = key === name ? parameters.find((each) => each.name === name) : undefined;
  const option = pattern && (optionAt(pattern, [key]) ?? optionAt(pattern, key.split('.')));
  const parameter = argument ?? option;
  if (parameter && tags) parameter.tags = { ...tags, ...parameter.tags };
  if (parameter && !parameter.options) {
    if (docType) parameter.docType ??= docType;
  } else if (pattern) applyMembers(parameter ?? pattern, docType);
}
