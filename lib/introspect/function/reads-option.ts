// Finds out whether a function uses an option that it declares.
import type { Node } from './ast.js';
import { parseFunction } from './function-text.js';
import { propertyKey, valueOf, visit } from './syntax.js';

/** `index` is the position of the options parameter. Returns true whenever the syntax is unclear. */
export function mayReadOption(text: string, index: number, key: string): boolean {
  const source = parseFunction(text);
  if (typeof source === 'string' || /\b(?:arguments|eval)\b/.test(text)) return true;
  const { fn } = source;
  const parameters = fn.params as Node[];
  if (parameters.some(({ type }) => type === 'RestElement')) return true;
  const options = parameters[index]?.left ?? parameters[index];
  const properties: Node[] | undefined = options?.properties;
  const property = properties?.find((each) => propertyKey(each) === key);
  const target = property ? valueOf(property) : (properties?.at(-1)?.argument ?? options);
  const binding = target?.left ?? target;
  if (!binding?.name) return property !== undefined;
  let isRead = false;
  visit(fn, (node, parent) => {
    if (node.type !== 'Identifier' || node.name !== binding.name) return;
    const isKey = !parent!.computed && (parent!.property === node || parent!.key === node);
    const member = !property && parent!.object === node ? propertyKey(parent!) : undefined;
    const isReference = node.start !== binding.start && (!isKey || !!parent!.shorthand);
    // `options.other` does not read the option, but any other use of `options` may.
    isRead ||= isReference && (member ?? key) === key;
  });
  return isRead;
}
