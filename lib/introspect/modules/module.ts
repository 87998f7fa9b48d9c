import type { FunctionNode, Node } from '../function/ast.js';
import type { Files } from './files.js';
import type { ParsedFile } from './parse-file.js';

export interface Module extends ParsedFile {
  path: string;
  files: Files;
  /** Opens another module of the same program. */
  open(path: string | undefined): Module | undefined;
  /** Resolves a specifier. An installed package is followed only if `packages` is set. */
  imported(specifier: string, packages?: boolean): Module | undefined;
  /** Returns the file that declares a specifier's types, which may not be the one that runs. */
  typesFile(specifier: string): string | undefined;
}

export interface NodeInModule<N extends Node = Node> {
  module: Module;
  node: N;
}

export type FunctionInModule = NodeInModule<FunctionNode>;

export const lineAt = (text: string, position: number): number =>
  text.slice(0, position).split('\n').length;

export const mayExport = ({ root, assignments }: Module): boolean =>
  root.body.some(({ type }) => type.includes('Export')) ||
  [...assignments.keys()].some((name) => /^(?:module\.)?exports\b/.test(name));

/** Returns the nodes around a node, innermost first. */
export function ancestorsOf({ module, node }: NodeInModule): Node[] {
  const ancestors: Node[] = [];
  for (let outer = module.parents.get(node); outer; outer = module.parents.get(outer))
    ancestors.push(outer);
  return ancestors;
}
