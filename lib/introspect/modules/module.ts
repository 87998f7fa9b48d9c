import type { Assignment, Call, Fn, Node } from '../function/ast.js';
import { dottedName, isFunction, visit } from '../function/syntax.js';
import type { Syntax } from '../function/syntax.js';
import type { Files } from './files.js';

/** A parsed file, with the nodes that the search looks for. */
export interface Indexed extends Syntax {
  parents: Map<Node, Node | undefined>;
  functions: Fn[];
  calls: Call[];
  /** The assignments to `name` or `object.name`, anywhere in the file. */
  assignments: Map<string, Assignment[]>;
  /** The specifiers of what it imports, requires and re-exports. */
  imports: Node[];
}

export interface Module extends Indexed {
  path: string;
  files: Files;
  /** Another module of the same program. */
  open(path: string | undefined): Module | undefined;
  /** The module that a specifier names. Installed packages are only followed when asked. */
  imported(specifier: string, packages?: boolean): Module | undefined;
  /** The file that declares its types, which need not be the one that runs. */
  typesFile(specifier: string): string | undefined;
}

/** A node, and the file that it is in. */
export interface Place<N extends Node = Node> {
  module: Module;
  node: N;
}

export { isTypeScript } from '../../system/files.js';

export const lineAt = (text: string, position: number): number =>
  text.slice(0, position).split('\n').length;

/** The specifier's node, if this node loads a module. */
export function specifierOf(node: Node): Node | undefined {
  if (node.type === 'TSExternalModuleReference') return node.expression;
  if (node.type !== 'CallExpression') return node.source ?? undefined;
  return /^_*require$/.test(node.callee.name ?? '') ? node.arguments[0] : undefined;
}

export function index(syntax: Syntax): Indexed {
  const found: Indexed = {
    ...syntax,
    parents: new Map(),
    functions: [],
    calls: [],
    assignments: new Map(),
    imports: [],
  };
  visit(syntax.root, (node, parent) => {
    found.parents.set(node, parent);
    const specifier = specifierOf(node);
    if (specifier && node.importKind !== 'type') found.imports.push(specifier);
    if (isFunction(node) && node.body) found.functions.push(node);
    else if (node.type === 'CallExpression') found.calls.push(node);
    else if (node.type === 'AssignmentExpression') {
      const name = dottedName(node.left);
      if (!found.assignments.has(name)) found.assignments.set(name, []);
      found.assignments.get(name)!.push(node);
    }
  });
  return found;
}
