import type { Parameter, Tags, Type } from '../../signature/signature.js';
import { COMMAND_DETAILS, tagFormOf } from '../../tables/details.js';
import { dedent, isFence, reflow } from './comment-text.js';
import { containsKind, orUndefined, readJsdocType, type JsdocResolver } from './jsdoc-type.js';
import { readTags, splitTagWords } from './tags.js';

interface ParamTag {
  /** The name as it appears after `@param`, such as `port` or `opts.port`. */
  name: string;
  docType?: Type;
  tags?: Tags;
}

interface Doc {
  tags: Tags;
  parameters: ParamTag[];
}

const BLOCK_TAG = /^@([a-zA-Z]+)(?=\s|$)/;
const INLINE_TAG =
  /(?<!\s)\s+(?=@(?:param|example|deprecated|hidden|internal(?=\s+@|\s*$)|alias|group|greedy|formerly|see|since|returns?)(?:\s|$))/;

/** Returns the length of the bracketed part at the start of `text`, or 0 if there is none. */
function bracketedLength(text: string, open: string, close: string): number {
  let depth = 0;
  for (let i = 0; text[0] === open && i < text.length; i++) {
    if (text[i] === open) depth++;
    else if (text[i] === close && --depth === 0) return i + 1;
  }
  return 0;
}

/** The parts of `{type} [name] - description`, as they follow `@param` or `@property`. */
export type TypedTag = { type?: string; name: string; isOptional: boolean; description: string };

export function splitTypedTag(text: string): TypedTag {
  const typeEnd = bracketedLength(text, '{', '}');
  const afterType = text.slice(typeEnd).trimStart();
  const optionalEnd = bracketedLength(afterType, '[', ']');
  const declaration = optionalEnd ? afterType.slice(1, optionalEnd - 1) : afterType;
  const name = /^\s*(?:\.\.\.)?([^\s=]*)/.exec(declaration)![1]!;
  const afterName = afterType.slice(optionalEnd || afterType.indexOf(name) + name.length);
  const lines = afterName.replace(/^\s*-\s/, '').split('\n');
  const description = lines.map((line) => line.trim()).join('\n');
  const type = typeEnd ? text.slice(1, typeEnd - 1) : undefined;
  return { type, name: name.replaceAll('`', ''), isOptional: optionalEnd > 0, description };
}

function readParameter(text: string, fromPackage: boolean, resolve?: JsdocResolver): ParamTag {
  const { type, name, isOptional, description } = splitTypedTag(text);
  const docType = type === undefined ? undefined : readJsdocType(type, resolve);
  const tags = readTags(description, fromPackage);
  return { name, docType: isOptional ? orUndefined(docType) : docType, tags };
}

/** Whether a `@requires` below a `@param` names options. In JSDoc, `@requires fs` is a module. */
function requiresOptions(line: string, paramText: string, parameters: Parameter[]): boolean {
  const option = findOption(parameters, splitTypedTag(paramText).name);
  if (!option) return false;
  const pattern = parameters.find(({ options }) => options)!;
  const words = splitTagWords(line.split(/\s@/)[0]!).slice(1);
  const namesOption = (word: string): boolean => {
    const key = word.replace(/-([a-z])/g, (_, letter) => letter.toUpperCase());
    const sibling = optionAtPath(pattern, [word]) ?? optionAtPath(pattern, key.split('.'));
    return word.startsWith('-') || (!!sibling && sibling !== option && sibling.local !== key);
  };
  return words.length > 0 && words.every(namesOption);
}

/** Whether a tag below a `@param` belongs to it. A tag that a command can have usually does not. */
function continuesParam(tag: string): boolean {
  if (['group', 'greedy', 'formerly', 'default'].includes(tag)) return true;
  return !!tagFormOf(tag) && !Object.values(COMMAND_DETAILS).some(({ tagName }) => tagName === tag);
}

/** Splits a comment at its tags. The first block is the description, and its tag is ''. */
function splitBlocks(text: string, parameters: Parameter[]): { tag: string; body: string }[] {
  const blocks = [{ tag: '', body: '' }];
  const pending = text.split('\n');
  let fenced = false;
  for (let line = pending.shift(); line !== undefined; line = pending.shift()) {
    const last = blocks.at(-1)!;
    if (isFence(line)) fenced = !fenced;
    if (fenced) {
      last.body += `\n${line}`;
      continue;
    }
    let tag = BLOCK_TAG.exec(line)?.[1];
    if (tag && last.tag === 'param' && continuesParam(tag)) {
      if (tag !== 'requires' || requiresOptions(line, last.body, parameters)) tag = undefined;
    }
    // A short comment may have all its tags on one line. Those after `@param` are the parameter's.
    const separator = (tag ?? last.tag) === 'param' ? /(?<!\s)\s+(?=@param\s)/ : INLINE_TAG;
    const [first = '', ...others] = line.split(separator);
    pending.unshift(...others);
    if (tag) blocks.push({ tag, body: first.slice(tag.length + 1).trimStart() });
    else last.body += `\n${first}`;
  }
  return blocks;
}

/** Reads a command's comment: a doc comment above it, or the comment before its parameters. */
export function readDoc(
  text: string,
  fromPackage = false,
  parameters: Parameter[] = [],
  resolve?: JsdocResolver,
): Doc {
  const doc: Doc = { tags: {}, parameters: [] };
  const { tags } = doc;
  // Most comments have no tags, and the regular expressions for tags take time to compile.
  if (!text.includes('@'))
    return text.trim() ? { ...doc, tags: { description: reflow(text) } } : doc;
  const add = (name: string, items: string[]): void => {
    tags[name] = [...((tags[name] as string[] | undefined) ?? []), ...items];
  };
  for (const { tag: name, body } of splitBlocks(text, parameters)) {
    if (['param', 'arg', 'argument'].includes(name))
      doc.parameters.push(readParameter(body, fromPackage, resolve));
    else if (name === 'hidden' || name === 'internal') tags.hidden = true;
    else if (name === 'deprecated') tags.deprecated = reflow(body) || true;
    else if (name === '' || name === 'description') {
      if (body.trim()) tags.description = reflow(body);
    } else if (fromPackage) continue;
    else if (name === 'alias') add('aliases', splitTagWords(body.split('\n')[0]!));
    else if (name === 'formerly') add(name, splitTagWords(body.split('\n')[0]!));
    else if (name === 'greedy') tags.greedy = true;
    else if (name === 'group' && body.trim()) tags.group = body.trim().split('\n')[0]!;
    else if (name === 'example') {
      const lines = body.split('\n').filter((line) => !line.trim().startsWith('```'));
      add('examples', [dedent(lines).join('\n').trim()].filter(Boolean));
    }
  }
  return doc;
}

/** Finds an option by its path of keys, which may lead into nested patterns. */
function optionAtPath({ options }: Parameter, [key, ...others]: string[]): Parameter | undefined {
  const option = options?.find(({ name, local }) => name === key || local === key);
  return option && others.length > 0 ? optionAtPath(option, others) : option;
}

/** Finds the option that a `@param` names, as `port`, `opts.port` or `opts.db.port`. */
function findOption(parameters: Parameter[], name: string): Parameter | undefined {
  const pattern = parameters.find(({ options }) => options);
  if (!pattern || parameters.some((argument) => argument.name === name)) return undefined;
  const key = name.slice(name.indexOf('.') + 1);
  return optionAtPath(pattern, [key]) ?? optionAtPath(pattern, key.split('.'));
}

const objectsIn = (type: Type | undefined): Extract<Type, { kind: 'object' }>[] =>
  (type?.kind === 'union' ? type.arms : [type]).filter((each) => each?.kind === 'object');

/** Finds a property of `owner`, or adds it unless a pattern or an annotation lists them all. */
function memberAt(owner: Parameter | undefined, name: string): Parameter | undefined {
  const option = owner && optionAtPath(owner, [name]);
  if (!owner || option || owner.type || owner.options?.every(({ rest }) => !rest)) return option;
  const { docType } = owner;
  const isUntyped =
    !docType || docType.kind === 'any' || JSON.stringify(docType) === JSON.stringify(orUndefined());
  if (isUntyped) owner.docType = orUndefined({ kind: 'object', members: [] });
  const [object] = objectsIn(owner.docType);
  delete object?.others;
  if (!object?.members.some((each) => each.name === name)) object?.members.push({ name });
  return object?.members.find((each) => each.name === name);
}

export function addDocTo(parameter: Parameter | undefined, { docType, tags }: Parameter): void {
  if (!parameter) return;
  if (tags && parameter.name) parameter.tags = { ...tags, ...parameter.tags };
  if (parameter.options) {
    for (const member of objectsIn(docType).flatMap(({ members }) => members))
      addDocTo(memberAt(parameter, member.name), member);
  } else if (docType) parameter.docType ??= docType;
}

/** Adds a `@param`'s tags and type to its parameter, whose own comment takes precedence. */
export function applyParamTag(parameters: Parameter[], tag: ParamTag): void {
  const [first, ...keys] = tag.name.split('.');
  const argument = parameters.find(({ name }) => name === first);
  const option = argument ? undefined : findOption(parameters, tag.name);
  const owner = argument ?? parameters.find(({ options }) => options);
  // `options = {}` accepts any option, even as a flag, so only a type adds something to that.
  const isOpen = owner?.default?.holds || owner?.options;
  const hasType = tag.docType && !containsKind(tag.docType, 'any');
  if (option || keys.length === 0 || hasType || !isOpen)
    addDocTo(option ?? keys.reduce(memberAt, owner), tag);
}
