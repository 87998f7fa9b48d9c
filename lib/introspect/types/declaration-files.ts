// Reads signatures from a .d.ts file, for compiled JavaScript that has no types of its own.
import type { Address, Parameter, Signature } from '../../signature/signature.js';
import { omitUndefined } from '../../util/compact.js';
import type { FunctionNode, Node } from '../function/ast.js';
import { containsKind } from '../function/jsdoc-type.js';
import { propertyKey } from '../function/syntax.js';
import {
  followImports,
  exportsOf,
  importedModule,
  lookUp,
  resolveName,
} from '../modules/bindings.js';
import type { Binding } from '../modules/bindings.js';
import type { Module, NodeInModule } from '../modules/module.js';
import { docCommentOf } from '../modules/function-context.js';
import { checkedSignatures } from './checked-exports.js';
import { nameParts, typeArgumentsOf } from './type-syntax.js';
import { readFullSignature } from './full-signature.js';

/** A function, or something that has members: a module, a namespace or the body of a type. */
interface Definition extends NodeInModule {
  /** The variable or property that has this type. The doc comment may be on it. */
  annotated?: NodeInModule;
  /** It was reached through a reference such as `Handler<number>`, whose arguments are lost. */
  hasTypeArguments?: boolean;
}

const CALLABLE =
  /^TS(?:DeclareFunction|DeclareMethod|FunctionType|MethodSignature|CallSignatureDeclaration)$/;
const MAX_DEPTH = 20;

/** Follows aliases, `typeof`, `extends` and `&` to the definitions that make up a type. */
function definitionsOf(
  { module, node, from }: NodeInModule & Partial<Binding>,
  depth = 0,
): Definition[] {
  const follow = (places: NodeInModule[]): Definition[] =>
    depth < MAX_DEPTH ? places.flatMap((place) => definitionsOf(place, depth + 1)) : [];
  const followNodes = (...nodes: (Node | null | undefined)[]): Definition[] =>
    follow(nodes.flatMap((each) => (each ? { module, node: each } : [])));
  if (from) {
    const namespace = from.name === '*' && importedModule(module, from.specifier, 'typeof');
    return [namespace ? { module: namespace, node: namespace.root } : { module, node }];
  }
  const place = { module, node };
  switch (node.type) {
    case 'VariableDeclarator':
    case 'TSPropertySignature': {
      const definitions = followNodes(node.id?.typeAnnotation ?? node.typeAnnotation);
      return definitions.map((definition) => ({ annotated: place, ...definition }));
    }
    case 'TSTypeAnnotation':
    case 'TSParenthesizedType':
    case 'TSTypeAliasDeclaration':
      return followNodes(node.typeAnnotation);
    case 'TSIntersectionType':
      return followNodes(...node.types);
    case 'TSTypeQuery': {
      const [name, ...keys] = nameParts(node.exprName);
      const owners = follow(resolveName(place, [name!], 'typeof'));
      return keys.reduce(
        (each, key) => follow(each.flatMap((one) => membersNamed(one, key))),
        owners,
      );
    }
    case 'TSTypeReference':
    case 'TSExpressionWithTypeArguments': {
      const types = resolveName(place, nameParts(node.typeName ?? node.expression), 'type');
      // As a definition, a class has its static members, which are not those of an instance.
      const found = follow(types.filter((each) => each.node.type !== 'ClassDeclaration'));
      if (types.length === 0) return [place];
      const hasTypeArguments = typeArgumentsOf(node).length > 0;
      return found.map((each) => (hasTypeArguments ? { ...each, hasTypeArguments } : each));
    }
    case 'TSInterfaceDeclaration':
      return followNodes(node.body, ...(node.extends ?? []));
    default:
      return [place];
  }
}

function typeMembers(node: Node): Node[] {
  if (node.type === 'TSInterfaceBody') return node.body;
  return node.type === 'TSTypeLiteral' ? node.members : [];
}

function membersNamed({ module, node }: Definition, key: string): NodeInModule[] {
  if (node.type === 'TSModuleDeclaration' && node.body)
    return followImports(lookUp({ module, node: node.body }, key, 'typeof'), 'typeof');
  if (node.type === 'ClassDeclaration')
    return node.body.body.flatMap((each) =>
      each.static && each.kind === 'method' && propertyKey(each) === key
        ? { module, node: each.value as Node }
        : [],
    );
  if (node !== module.root)
    return typeMembers(node).flatMap((each) =>
      propertyKey(each) === key ? { module, node: each } : [],
    );
  const exported = followImports(exportsOf(module, 'typeof').get(key) ?? [], 'typeof');
  const only = exported.length === 1 ? exported[0] : undefined;
  if (only?.node.type !== 'TSDeclareFunction' || !only.node.id) return exported;
  // `export default function` is listed with only its last overload, so look up its name as well.
  return lookUp({ ...only, node: only.module.root }, only.node.id.name, 'typeof');
}

const memberDefinitions = (owners: Definition[], key: string): Definition[] =>
  owners.flatMap(({ hasTypeArguments, ...owner }) =>
    membersNamed(owner, key)
      .flatMap((place) => definitionsOf(place))
      .map((each) => ({ hasTypeArguments, ...each })),
  );

/** Also searches the default export, which is how a module that is one value may be declared. */
function search(owners: Definition[], find: (owners: Definition[]) => Definition[]): Definition[] {
  const found = find(owners);
  return found.length > 0 ? found : find(memberDefinitions(owners, 'default'));
}

function callSignatures(owner: Definition): Definition[] {
  if (CALLABLE.test(owner.node.type)) return [owner];
  const calls = typeMembers(owner.node).filter(({ type }) => type === 'TSCallSignatureDeclaration');
  return calls.map((node) => ({ ...owner, node }));
}

/** Adds an empty body to a declaration, so that it can be read like any other function. */
function asFunction({ start, end, id, typeParameters, params, parameters }: Node): FunctionNode {
  const body = { type: 'BlockStatement', start: end, end, body: [] };
  const fn = { start, end, id, typeParameters, params: params ?? parameters, body };
  return { type: 'FunctionDeclaration', ...fn } as unknown as FunctionNode;
}

/** Whether a definition may have members that only TypeScript can find, as with `export *`. */
function mayHaveUnseenMembers({ module, node }: Definition): boolean {
  if (node === module.root)
    return /\bexport\s*\*|<reference\s+path|\bdeclare\s+module\b/.test(module.text);
  if (/^(?:TSInterfaceBody|TSTypeLiteral)$/.test(node.type))
    return typeMembers(node).some(({ type }) => type === 'TSIndexSignature');
  return !CALLABLE.test(node.type) && node.type !== 'TSModuleDeclaration';
}

const DEPENDENT_PARAMETER = "the type of one of its parameters depends on another one's value";

/** Whether one parameter's type depends on another's, as in `<T>(object: T, key: keyof T)`. */
function hasDependentParameter({ module, node: fn }: NodeInModule<FunctionNode>): boolean {
  const textOf = (node?: Node): string => (node ? module.text.slice(node.start, node.end) : '');
  // A user cannot enter a callback, so its type does not matter.
  const types = fn.params.map((each) => textOf(each.typeAnnotation).replace(/[^]*=>[^]*/, ''));
  const isGiven = (name: string): boolean =>
    RegExp(`(?<!keyof )\\b${name}\\b(?!\\[\\w)`).test(types.join());
  const given = (fn.typeParameters?.params ?? []).filter(({ name }) => isGiven(name));
  const text = [...types, ...given.map(({ constraint }) => textOf(constraint))].join();
  return given.some(({ name }) => RegExp(`keyof ${name}\\b|\\b${name}\\[\\w`).test(text));
}

/** Returns the signature of each overload of an exported function, in order. */
export function declaredSignatures(module: Module, address: Address): Signature[] {
  let found: Definition[] = [{ module, node: module.root }];
  const searched = [...found, ...memberDefinitions(found, 'default')];
  for (const step of address) {
    found = search(found, (owners) => memberDefinitions(owners, step));
    searched.push(...found);
  }
  const overloads = search(found, (owners) => owners.flatMap(callSignatures));
  const key = address.at(-1);
  const signatures = overloads.map((each): Signature => {
    const doc = docCommentOf(each) ?? (each.annotated && docCommentOf(each.annotated));
    const place = { ...each, node: asFunction(each.node) };
    if (hasDependentParameter(place)) return { parameters: [], problem: DEPENDENT_PARAMETER };
    const signature = readFullSignature(place, { typed: () => true }, doc);
    // A second export that `@alias` names is left out of help, where it would repeat the first.
    const aliases = Array.from(doc?.value.matchAll(/@alias\s+(\S+)/g) ?? [], ([, name]) => name);
    const isAlias = aliases.includes(key) && (each.node.id?.name ?? key) !== key;
    return isAlias
      ? { ...signature, tags: { ...signature.tags, hidden: true as const } }
      : signature;
  });
  if (overloads[0] ? overloads[0].hasTypeArguments : searched.some(mayHaveUnseenMembers)) {
    const answer = checkedSignatures(module, address);
    if (typeof answer !== 'string') return answer;
    const problem = `only TypeScript can read its declaration in ${module.path}. ${answer}`;
    // A type parameter that has lost its argument is read as `any`.
    if (!overloads[0] || containsKind(signatures, 'any')) return [{ parameters: [], problem }];
  }
  // An overload without a doc comment borrows the first description.
  const tags = signatures.find((each) => each.tags?.description)?.tags;
  return signatures.map((each) => (each.tags || !tags ? each : { ...each, tags }));
}

/** Adds what a declaration leaves out: the defaults, and the comments among the parameters. */
export function mergeWithCompiledSignature(declared: Signature, compiled: Signature): Signature {
  if (compiled.problem || compiled.parameters.length !== declared.parameters.length)
    return declared;
  const parameters = declared.parameters.map((parameter, index): Parameter => {
    const actual = compiled.parameters[index]!;
    const name = actual.name && (parameter.name || actual.name);
    const tags = (parameter.tags ?? actual.tags) && { ...parameter.tags, ...actual.tags };
    return omitUndefined({
      ...actual,
      name,
      type: parameter.type,
      optional: parameter.optional,
      tags,
    });
  });
  return omitUndefined({ parameters, tags: compiled.tags ?? declared.tags });
}
