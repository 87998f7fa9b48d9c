// Resolves the JSDoc types that refer to names. A file's `@typedef` and `@import` comments are
// rewritten as TypeScript, so that the syntax reader can treat them like any other declarations.
import type { Parameter, Type } from '../../signature/signature.js';
import { isTypeScript } from '../../system/files.js';
import { omitUndefined } from '../../util/compact.js';
import { getOrAdd } from '../../util/memo.js';
import type { Node } from '../function/ast.js';
import { unionOf } from '../function/build-types.js';
import { commentText, isDocComment } from '../function/comment-text.js';
import { splitTypedTag, type TypedTag } from '../function/doc-comment.js';
import { containsKind, orUndefined } from '../function/jsdoc-type.js';
import { resolveName } from '../modules/bindings.js';
import type { Module, NodeInModule } from '../modules/module.js';
import { parseFile } from '../modules/parse-file.js';
import { findFunctionType } from './context.js';
import { importTypeBindings, resolveType } from './resolve.js';
import { expandShape } from './shapes/expand.js';
import { nameParts } from './type-syntax.js';

/** JSDoc's own spellings, and what they are in TypeScript. */
const SPELLINGS: [RegExp, string | ((name: string) => string)][] = [
  [/\bfunction\b(?:\s*\(.*\)(?:\s*:.*)?)?/gs, 'Function'],
  [/\.</g, '<'],
  [/\bObject</g, 'Record<'],
  [/\barray\b(?!\??:)/g, 'Array'],
  [/\b(?:String|Number|Boolean|Object|Symbol)\b(?!\??:)/g, (name) => name.toLowerCase()],
  [/\*/g, 'any'],
  [/(?<=(?:^|[(<|,:])\s*)\?/g, 'null | '],
  [/!/g, ''],
  [/=\s*$/, ' | undefined'],
];

function toTypeScript(type: string): string {
  if (type.startsWith('...')) return `Array<${toTypeScript(type.slice(3))}>`;
  const respell = (code: string): string =>
    SPELLINGS.reduce((text, [pattern, to]) => text.replace(pattern, to as string), code);
  const parts = type.split(/("[^"]*"|'[^']*'|`[^`]*`)/);
  return parts.map((part, index) => (index % 2 ? part : respell(part))).join('');
}

/** Writes the type of a `@typedef`, or of the `@property` whose members start with `prefix`. */
function typeText({ type = 'any' }: TypedTag, properties: TypedTag[], prefix = ''): string {
  const members = properties.flatMap((property) => {
    const { name, isOptional, description } = property;
    const key = name.slice(prefix.length);
    if (!name.startsWith(prefix) || key.includes('.')) return [];
    const inner = typeText(property, properties, `${name}.`);
    return `\n/** ${description} */\n${JSON.stringify(key)}${isOptional ? '?' : ''}: ${inner};`;
  });
  return members.length > 0 ? `{${members.join('')}\n}` : toTypeScript(type);
}

/** Writes the function type of a `@callback`, from the `@param` tags that follow it. */
function callbackText(block: string): string {
  const tags = block
    .split(/\s@param\s+/)
    .slice(1)
    .map(splitTypedTag);
  const parameters = tags
    .filter(({ name }) => !name.includes('.'))
    .map(
      (tag, index) =>
        `p${index}${tag.isOptional ? '?' : ''}: ${typeText(tag, tags, `${tag.name}.`)}`,
    );
  return `(${parameters}) => unknown`;
}

function declarationsIn(comment: string): string[] {
  const generics = [...comment.matchAll(/@template\s+(\w+(?:, *\w+)*)/g)].map(([, names]) => names);
  const [, ...blocks] = comment.split(/(?<=^|\s)@(?=(?:typedef|callback|import)\s)/);
  return blocks.map((block) => {
    if (block.startsWith('import')) return /^[^]*?['"].*?['"]/.exec(block)?.[0] ?? '';
    const [head, ...properties] = block.replace(/^\w+\s+/, '').split(/\s@prop(?:erty)?\s+/);
    const tag = splitTypedTag(head!);
    const isCallback = block.startsWith('callback');
    const type = isCallback ? callbackText(block) : typeText(tag, properties.map(splitTypedTag));
    return `export type ${tag.name}${generics.length > 0 ? `<${generics}>` : ''} = ${type}`;
  });
}

/** Returns a copy of a module that ends with `code`, or undefined if that cannot be parsed. */
function withCode(module: Module, code: string): Module | undefined {
  const added = parseFile('.ts', ' '.repeat(module.text.length) + code);
  if (added instanceof Error) return undefined;
  added.root.body = [...module.root.body, ...added.root.body];
  return {
    ...module,
    root: added.root,
    text: module.text + code,
    comments: [...module.comments, ...added.comments],
    parents: new Map([...module.parents, ...added.parents]),
  };
}

const rewritten = new WeakMap<Module, Module>();

function withTypedefs(module: Module | undefined): Module | undefined {
  if (!module || isTypeScript(module.path)) return module;
  return getOrAdd(rewritten, module, () => {
    const declarations = module.comments
      .filter(isDocComment)
      .flatMap((comment) => declarationsIn(commentText([comment])))
      .filter((code) => !(parseFile('.ts', code) instanceof Error));
    const typed = withCode(module, `\n${declarations.join(';\n')};`) ?? module;
    return { ...typed, open: (path) => withTypedefs(module.open(path)) };
  });
}

/** The members of a JSDoc type have a `docType`, which includes `undefined` if they are optional. */
export function toDocType(type: Type): Type {
  if (type.kind === 'union') return { kind: 'union', arms: type.arms.map(toDocType) };
  if (type.kind !== 'object') return type;
  const members = type.members.map(({ name, tags, optional, type: own }): Parameter => {
    const docType = toDocType(own!);
    return omitUndefined({ name, tags, docType: optional ? orUndefined(docType) : docType });
  });
  return { kind: 'object', members };
}

/** Parses the text between the braces of a JSDoc type, as if it were written in `module`. */
function parseTypeIn(module: Module, text: string): NodeInModule | undefined {
  const scope = withCode(withTypedefs(module)!, `\ntype $ = ${toTypeScript(text.trim())};`);
  return scope && { module: scope, node: scope.root.body.at(-1)!.typeAnnotation! };
}

const docTypeOf = (module: Module, node: Node | undefined): Type =>
  toDocType(expandShape(resolveType({ module }, node)).type);

export function resolveJsdocType(module: Module, text: string): Type {
  const type = parseTypeIn(module, text);
  return type
    ? docTypeOf(type.module, type.node)
    : { kind: 'unread', why: `the type ${text} cannot be parsed` };
}

/** Follows a name, a `typeof` or an `import()` to a function type or a function's declaration. */
function declaredFunction(type: NodeInModule): NodeInModule | undefined {
  const { module, node } = type;
  const reference = node.exprName ?? node;
  const isImport = reference.type === 'TSImportType';
  const name = isImport ? reference.qualifier : (node.typeName ?? node.exprName);
  if (!name) return findFunctionType(type);
  const [binding, overload] =
    (['typeof', 'type'] as const)
      .map((space) =>
        isImport
          ? importTypeBindings(module, String(reference.argument.value), nameParts(name), space)
          : resolveName(type, nameParts(name), space),
      )
      .find(([first]) => first && !first.from) ?? [];
  if (!binding || overload || binding.node.typeParameters) return undefined;
  if (binding.node.type === 'TSDeclareFunction') return binding;
  const definition = binding.node.type === 'TSTypeAliasDeclaration' && binding.node.typeAnnotation;
  return definition ? findFunctionType({ ...binding, node: definition }) : undefined;
}

/** Returns the parameters of a function's `@type`, or undefined if it is not a plain function type. */
export function jsdocParameters(module: Module, text: string): Parameter[] | undefined {
  const type = parseTypeIn(module, text);
  const found = type && declaredFunction(type);
  if (!found) return undefined;
  return ((found.node.parameters ?? found.node.params) as Node[])
    .filter(({ name }) => name !== 'this')
    .map(({ type, optional, typeAnnotation }) => {
      const docType = docTypeOf(found.module, typeAnnotation ?? undefined);
      return {
        name: '',
        rest: type === 'RestElement' || undefined,
        docType: optional ? orUndefined(docType) : docType,
      };
    });
}

/**
 * A package's JSDoc was written for callers and not for fncli, so it counts as an annotation does:
 * a required member is required, and a string is not passed in place of a function.
 */
export function withJsdocAsAnnotation(parameter: Parameter): Parameter {
  const { docType, options } = parameter;
  if (options) return { ...parameter, options: options.map(withJsdocAsAnnotation) };
  if (!docType || parameter.type) return parameter;
  const all = docType.kind === 'union' ? docType.arms : [docType];
  const isVague = (type: Type): boolean =>
    type.kind === 'object' ? !!type.others : containsKind(type, 'unread');
  if (all.some(isVague)) return parameter;
  const types = all.flatMap((type) => {
    if (type.kind === 'object')
      return { ...type, members: type.members.map(withJsdocAsAnnotation) };
    return type.kind === 'undefined' ? [] : type;
  });
  const optional = types.length < all.length || undefined;
  return omitUndefined({ ...parameter, type: unionOf(types), optional });
}
