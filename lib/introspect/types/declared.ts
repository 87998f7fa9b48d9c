// The functions that a file of declarations describes, for JavaScript that has no types of its own.
import { compact } from '../../util/compact.js';
import type { Address, Parameter, Signature } from '../../signature/signature.js';
import type { Fn, Node } from '../function/ast.js';
import { keyOf } from '../function/syntax.js';
import { declarationsOf, exportsOf, importedIn, lookUp, resolveName } from '../modules/bindings.js';
import type { Binding } from '../modules/bindings.js';
import type { Module, Place } from '../modules/module.js';
import { docOf } from '../modules/nodes.js';
import { namesOf } from './resolve.js';
import { signatureAt } from './written.js';

/** A function, or something with members: a module, a namespace or the body of a type. */
interface Part extends Place {
  /** The variable or property that has it for a type, and may have its doc comment. */
  holder?: Place;
}

const CALLABLE = /^TS(?:DeclareFunction|FunctionType|MethodSignature|CallSignatureDeclaration)$/;
const DEEPEST = 20;

/** What a declaration or a type consists of, behind any names. */
function partsOf({ module, node, from }: Place & Partial<Binding>, depth = 0): Part[] {
  const within = (places: Place[]): Part[] =>
    depth < DEEPEST ? places.flatMap((place) => partsOf(place, depth + 1)) : [];
  const inner = (...nodes: (Node | null | undefined)[]): Part[] =>
    within(nodes.flatMap((each) => (each ? { module, node: each } : [])));
  const named = (name: Node, space: 'type' | 'typeof'): Part[] =>
    within(resolveName({ module, node }, namesOf(name), space));
  if (from) {
    const whole = from.name === '*' && importedIn(module, from.specifier, 'typeof');
    return whole ? [{ module: whole, node: whole.root }] : [];
  }
  switch (node.type) {
    case 'VariableDeclarator':
    case 'TSPropertySignature': {
      const parts = inner(node.id?.typeAnnotation ?? node.typeAnnotation);
      return parts.map((part) => ({ holder: { module, node }, ...part }));
    }
    case 'TSTypeAnnotation':
    case 'TSParenthesizedType':
    case 'TSTypeAliasDeclaration':
      return inner(node.typeAnnotation);
    case 'TSIntersectionType':
      return inner(...node.types);
    case 'TSTypeQuery':
      return named(node.exprName, 'typeof');
    case 'TSTypeReference':
    case 'TSExpressionWithTypeArguments':
      return named(node.typeName ?? node.expression, 'type');
    case 'TSInterfaceDeclaration':
      return inner(node.body, ...(node.extends ?? []));
    default:
      return [{ module, node }];
  }
}

const bodyOf = (node: Node): Node[] =>
  node.type === 'TSInterfaceBody' ? node.body : node.type === 'TSTypeLiteral' ? node.members : [];

function membersNamed({ module, node }: Part, key: string): Place[] {
  if (node.type === 'TSModuleDeclaration' && node.body)
    return declarationsOf(lookUp({ module, node: node.body }, key, 'typeof'), 'typeof');
  if (node.type !== 'Program')
    return bodyOf(node).flatMap((each) => (keyOf(each) === key ? { module, node: each } : []));
  // `export default function` gives only its last overload.
  return declarationsOf(exportsOf(module, 'typeof').get(key) ?? [], 'typeof').flatMap(
    (found, index, all) =>
      all.length === 1 && found.node.type === 'TSDeclareFunction' && found.node.id
        ? lookUp({ ...found, node: found.module.root }, found.node.id.name, 'typeof')
        : all[index]!,
  );
}

const inside = (parts: Part[], key: string): Part[] =>
  parts.flatMap((part) => membersNamed(part, key)).flatMap((place) => partsOf(place));

/** A module that is one value may be meant by its default export. */
function orDefault(parts: Part[], find: (parts: Part[]) => Part[]): Part[] {
  const found = find(parts);
  return found.length > 0 ? found : find(inside(parts, 'default'));
}

const callsIn = (parts: Part[]): Part[] =>
  parts.flatMap((part) => {
    const calls = bodyOf(part.node).filter(({ type }) => type === 'TSCallSignatureDeclaration');
    return CALLABLE.test(part.node.type) ? part : calls.map((node) => ({ ...part, node }));
  });

/** A declaration has the parameters of a function, and no body. */
function asFunction({ start, end, id, typeParameters, params, parameters }: Node): Fn {
  const body = { type: 'BlockStatement', start: end, end, body: [] };
  const fn = { start, end, id, typeParameters, params: params ?? parameters, body };
  return { type: 'FunctionDeclaration', ...fn } as unknown as Fn;
}

/** The signature of each overload of an exported function, in order. */
export function declaredSignatures(module: Module, address: Address): Signature[] {
  const parts = address.reduce<Part[]>(
    (outer, key) => orDefault(outer, (each) => inside(each, key)),
    [{ module, node: module.root }],
  );
  const overloads = orDefault(parts, callsIn);
  const read = overloads.map((part) => {
    const doc = docOf(part) ?? (part.holder && docOf(part.holder));
    return signatureAt({ ...part, node: asFunction(part.node) }, { typed: () => true }, doc);
  });
  const tags = read.find((each) => each.tags?.description)?.tags;
  return read.map((each) => (each.tags || !tags ? each : { ...each, tags }));
}

/** Declarations leave out the defaults, and the comments among the parameters. */
export function completed(declared: Signature, own: Signature): Signature {
  if (own.problem || own.parameters.length !== declared.parameters.length) return declared;
  const parameters = declared.parameters.map(({ name, type, optional, tags }, index): Parameter => {
    const written = own.parameters[index]!;
    const all = (tags ?? written.tags) && { ...tags, ...written.tags };
    return compact({
      ...written,
      name: written.name && (name || written.name),
      type,
      optional,
      tags: all,
    });
  });
  return compact({ parameters, tags: own.tags ?? declared.tags });
}
