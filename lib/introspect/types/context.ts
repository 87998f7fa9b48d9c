// Finds a function's contextual type, such as `Handler` in `const run: Handler = (a, b) => …`.
import type { Node } from '../function/ast.js';
import { parametersOf } from '../function/parameters.js';
import {
  dottedName,
  isFunction,
  isTransparent,
  stringOf,
  unwrapExpression,
} from '../function/syntax.js';
import { lookUp, resolveName } from '../modules/bindings.js';
import { type Module, type NodeInModule } from '../modules/module.js';
import { namingParent, overloadsOf } from '../modules/function-context.js';
import { specifierOf } from '../modules/parse-file.js';
import { isLibrary } from '../modules/specifiers.js';
import { enclosingFunction, nameParts, typeArgumentsOf } from './type-syntax.js';

type FunctionType = NodeInModule<Node<'TSFunctionType'>>;

export interface TypeContext {
  /** The annotation or callee that supplies the type. It is in the same file as the function. */
  source: Node;
  /** The function's type, if the syntax reader can find it. */
  type?: FunctionType;
}

/** These types say nothing about a function's parameters. `const` comes from `as const`. */
const UNINFORMATIVE =
  /^(?:const|any|unknown|object|Function|Target|Record<string, *(?:any|unknown|Function)>)$/;
/** These nodes pass their own contextual type on to their children. */
const PASSES_CONTEXT =
  /^(?:Property|SpreadElement|(?:Object|Array|Conditional|Logical|Sequence|Await)Expression)$/;
const RETURNS_ITS_ARGUMENT = /^(?:Object\.(?:freeze|seal|assign)|Promise\.resolve)$/;
const MAX_ALIAS_DEPTH = 9;

/** Follows parentheses and non-generic aliases to a function type. */
export function findFunctionType(
  { module, node }: NodeInModule,
  depth = 0,
): FunctionType | undefined {
  if (node.type === 'TSFunctionType') return { module, node };
  const named = node.typeName && resolveName({ module, node }, nameParts(node.typeName), 'type')[0];
  const alias = node.type === 'TSParenthesizedType' ? { module, node } : named;
  const target =
    depth < MAX_ALIAS_DEPTH && !alias?.node.typeParameters && alias?.node.typeAnnotation;
  return target ? findFunctionType({ module: alias.module, node: target }, depth + 1) : undefined;
}

/** `isDirect` is false if the annotation is not on the function but on a value that contains it. */
function contextFrom(
  module: Module,
  annotation: Node | null | undefined,
  isDirect: boolean,
): TypeContext | undefined {
  const source = annotation?.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : annotation;
  if (!source || UNINFORMATIVE.test(module.text.slice(source.start, source.end))) return undefined;
  return { source, type: isDirect ? findFunctionType({ module, node: source }) : undefined };
}

/** Finds an annotation, `as` or `satisfies` on a function or on an object literal around it. */
export function nearbyContext(
  { module, node }: NodeInModule,
  isDirect = true,
): TypeContext | undefined {
  const parent = namingParent({ module, node });
  const annotation = module.parents.get(node)?.typeAnnotation ?? parent?.id?.typeAnnotation;
  const context = contextFrom(module, annotation, isDirect);
  if (context || parent?.type !== 'Property') return context;
  return nearbyContext({ module, node: module.parents.get(parent)! }, false);
}

/** fncli's own functions accept any function, so a call to one supplies no context. */
function isFncliFunction(callee: NodeInModule): boolean {
  const [name = ''] = dottedName(callee.node).split('.');
  const [binding] = resolveName(callee, [name], 'value');
  const initializer = binding?.node.init;
  const required =
    initializer && specifierOf(unwrapExpression(initializer.argument ?? initializer));
  const imported = lookUp(callee, name, 'value')[0]?.from;
  const specifiers = [imported?.specifier, binding?.from?.specifier, stringOf(required)];
  return name === 'fncli' || specifiers.some((each) => each !== undefined && isLibrary(each));
}

/** Finds the parameter that receives an argument, unless generics or overloads affect its type. */
function receivingParameter(
  { module, node: call }: NodeInModule,
  index: number,
): NodeInModule | undefined {
  const names = dottedName(call.callee!).split('.');
  const [binding, another] = resolveName({ module, node: call }, names, 'value');
  if (!binding || another || binding.parameter !== undefined || binding.keys.length > 0)
    return undefined;
  const fn = binding.node.init ?? binding.node;
  if (binding.node.id?.typeAnnotation || !isFunction(fn) || fn.typeParameters) return undefined;
  const hasSpread = call.arguments!.some(({ type }) => type === 'SpreadElement');
  if (hasSpread || overloadsOf({ module: binding.module, node: fn }).length > 0) return undefined;
  const parameter = parametersOf(fn)[index];
  return parameter?.type === 'Identifier' ? { module: binding.module, node: parameter } : undefined;
}

function contextFromCall(
  call: NodeInModule,
  argument: Node,
  isDirect: boolean,
): TypeContext | undefined {
  const { module, node } = call;
  const index = (node.arguments as Node[]).indexOf(argument);
  if (index < 0 || isFncliFunction({ module, node: node.callee! })) return undefined;
  if (RETURNS_ITS_ARGUMENT.test(dottedName(node.callee!))) return distantContext(call, isDirect);
  const source = typeArgumentsOf(node)[0] ?? node.callee!;
  const parameter = receivingParameter(call, index);
  if (!parameter) return { source };
  const context = contextFrom(parameter.module, parameter.node.typeAnnotation, isDirect);
  return context && { ...context, source };
}

/** Looks further out than `nearbyContext`, at a call, a return type or an assignment. */
export function distantContext(
  { module, node }: NodeInModule,
  isDirect = true,
): TypeContext | undefined {
  const outer = module.parents.get(node);
  if (!outer) return undefined;
  const outerPlace = { module, node: outer };
  if (isTransparent(outer))
    return (
      contextFrom(module, outer.typeAnnotation, isDirect) ?? distantContext(outerPlace, isDirect)
    );
  if (PASSES_CONTEXT.test(outer.type)) return distantContext(outerPlace, false);
  switch (outer.type) {
    case 'CallExpression':
    case 'NewExpression':
      return contextFromCall(outerPlace, node, isDirect);
    case 'VariableDeclarator':
    case 'PropertyDefinition':
    case 'AssignmentPattern':
      return contextFrom(module, (outer.id ?? outer.left ?? outer).typeAnnotation, isDirect);
    case 'AssignmentExpression': {
      const isExport = /^(?:module\.)?exports\b/.test(dottedName(outer.left));
      return isExport ? undefined : { source: outer.left };
    }
    case 'ReturnStatement':
    case 'ArrowFunctionExpression': {
      const factory = enclosingFunction(module, outer);
      if (factory?.returnType) return contextFrom(module, factory.returnType, isDirect);
      return factory && distantContext({ module, node: factory }, false);
    }
    default:
      return undefined;
  }
}
