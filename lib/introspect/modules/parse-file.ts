import { isDeclarationFile, isTypeScript } from '../../system/files.js';
import { getOrAdd } from '../../util/memo.js';
import { tryOrUndefined } from '../../util/try.js';
import type { AssignmentNode, CallNode, FunctionNode, Node } from '../function/ast.js';
import { dottedName, isFunction, parseText, type Syntax, visit } from '../function/syntax.js';
import { typeScriptParser } from './typescript-parser.js';

/** A syntax tree, with an index of the nodes that the search for a function needs. */
export interface ParsedFile extends Syntax {
  parents: Map<Node, Node | undefined>;
  functions: FunctionNode[];
  calls: CallNode[];
  /** The assignments anywhere in the file, keyed by their target: `name` or `object.name`. */
  assignments: Map<string, AssignmentNode[]>;
  /** The specifiers of the file's imports, `require` calls and re-exports. */
  imports: Node[];
}

/** Returns the specifier's node, if this node loads a module. */
export function specifierOf(node: Node): Node | undefined {
  if (node.type === 'TSExternalModuleReference') return node.expression;
  if (node.type !== 'CallExpression') return node.source ?? undefined;
  return /^_*require$/.test(node.callee.name ?? '') ? node.arguments[0] : undefined;
}

function indexNodes(syntax: Syntax): ParsedFile {
  const file: ParsedFile = {
    ...syntax,
    parents: new Map(),
    functions: [],
    calls: [],
    assignments: new Map(),
    imports: [],
  };
  visit(syntax.root, (node, parent) => {
    file.parents.set(node, parent);
    const specifier = specifierOf(node);
    if (specifier && node.importKind !== 'type') file.imports.push(specifier);
    if (isFunction(node) && node.body) file.functions.push(node);
    else if (node.type === 'CallExpression') file.calls.push(node);
    else if (node.type === 'AssignmentExpression') {
      const name = dottedName(node.left);
      getOrAdd(file.assignments, name, () => []).push(node);
    }
  });
  return file;
}

export function parseFile(path: string, text: string): ParsedFile | Error {
  try {
    const options = { jsx: path.endsWith('x'), dts: isDeclarationFile(path) };
    if (isTypeScript(path)) return indexNodes(parseText(text, typeScriptParser(options)));
    // A JavaScript file may contain JSX or decorators, which plain acorn rejects.
    const plain = tryOrUndefined(() => parseText(text));
    return indexNodes(plain ?? parseText(text, typeScriptParser({ jsx: true })));
  } catch (error) {
    return error as Error;
  }
}
