// Finds the code that changes an object after it is created, such as `Object.assign(commands, more)`.
import type { CallNode, Node } from '../function/ast.js';
import { contains, dottedName, propertyKey, unwrapExpression } from '../function/syntax.js';
import { lookUp } from '../modules/bindings.js';
import { namingParent } from '../modules/function-context.js';
import type { Module, NodeInModule } from '../modules/module.js';
import { keyedMember, spreadMembers, unknownKeys } from './members.js';
import {
  type CallFrames,
  isHuge,
  type MemberEvaluator,
  type StaticMembers,
  type StaticValue,
} from './static-value.js';

const SETS_MEMBERS = /^(?:Object|Reflect)\.(?:definePropert|set)/;

interface ChangeSearch {
  /** The files that can refer to the object. */
  modules: Module[];
  /** Evaluates anything. */
  evaluator: MemberEvaluator;
  /** Follows imports only into `paths`, so that unrelated code causes no file to be parsed. */
  nearby: MemberEvaluator;
  paths: Set<string>;
}

/** No other code can change an object that is written inside a call of fncli or `command()`. */
export function isPassedInline(
  evaluator: MemberEvaluator,
  { module, node }: NodeInModule,
): boolean {
  const parent = namingParent({ module, node });
  if (parent?.type === 'Property' || parent?.type === 'ObjectExpression')
    return isPassedInline(evaluator, { module, node: parent });
  const callees =
    parent?.type === 'CallExpression' ? evaluator.evaluate(module, parent.callee) : [];
  return callees.some(({ kind }) => kind === 'library');
}

/** Returns the members that each change may add to an object or instance, or replace in it. */
export function findChanges(
  object: StaticValue & NodeInModule,
  { modules, evaluator, nearby, paths }: ChangeSearch,
): StaticMembers[] {
  const changes: StaticMembers[] = [];
  const visited = new Set<Node>();
  const parent = namingParent(object);
  const fieldName = parent && propertyKey(parent.left ?? parent);

  function refersToObject(module: Module, expression: Node): boolean {
    const node = unwrapExpression(expression);
    if (node.object?.type === 'ThisExpression')
      return module === object.module && fieldName !== undefined && propertyKey(node) === fieldName;
    if (isHuge(module)) {
      const [binding] =
        node.type === 'Identifier' ? lookUp({ module, node }, node.name, 'value') : [];
      if (!binding?.from) return binding ? binding.node === parent : false;
    }
    const isObject = (value: StaticValue): boolean =>
      value.kind === object.kind && 'node' in value && value.node === object.node;
    return nearby.evaluate(module, node).some(isObject);
  }

  function followCall(module: Module, node: CallNode, index: number): void {
    const name = dottedName(node.callee);
    if (name === 'Object.assign') {
      const sources =
        index === 0 && node.arguments[0] !== object.node ? node.arguments.slice(1) : [];
      for (const each of sources) changes.push(...spreadMembers(evaluator, { module, node: each }));
      return;
    }
    // Other globals, such as `Object.keys` and `console.log`, only read the object.
    const [root = ''] = name.split('.');
    if (/^(?!this$)\w+$/.test(root) && lookUp({ module, node }, root, 'value').length === 0) {
      if (index === 0 && SETS_MEMBERS.test(name)) changes.push(unknownKeys({ module, node }, true));
      return;
    }
    for (const callee of evaluator.evaluate(module, node.callee)) {
      const isUnsearchable = callee.kind === 'function' && isHuge(callee.module);
      if (callee.kind === 'unknown' || callee.kind === 'package' || isUnsearchable)
        changes.push(unknownKeys({ module, node }, false));
      if (callee.kind !== 'function' || isUnsearchable || visited.has(node)) continue;
      paths.add(callee.module.path);
      const frames = new Map([[callee.node, (at: number) => (at === index ? [object] : [])]]);
      visited.add(node);
      search(callee, frames);
    }
  }

  function search({ module, node: scope }: NodeInModule, frames: CallFrames): void {
    const isInside = (node: Node): boolean => contains(scope, node);
    const isObject = (node: Node): boolean =>
      nearby.withFrames(frames, () => refersToObject(module, node));
    for (const call of module.calls.filter(isInside)) {
      const index = call.arguments.findIndex(isObject);
      if (index >= 0) followCall(module, call, index);
    }
    for (const node of [...module.assignments.values()].flat().filter(isInside)) {
      const left = unwrapExpression(node.left);
      if (left.type !== 'MemberExpression' || visited.has(node) || !isObject(left.object)) continue;
      visited.add(node);
      // `assignedMembers` already finds `name.key = value` on the variable that declares the object.
      const isOwnVariable = module === object.module && left.object.name === parent?.id?.name;
      if (left.object.name && isOwnVariable && propertyKey(left) !== undefined) continue;
      changes.push(keyedMember({ module, node: left }, () => evaluator.evaluate(module, node)));
    }
  }

  for (const module of modules) search({ module, node: module.root }, new Map());
  return changes;
}
