// The two readers of types, without the model that follows them.
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { Files } from '../../lib/introspect/modules/files.js';
import { Modules } from '../../lib/introspect/modules/modules.js';
import { readFullSignature } from '../../lib/introspect/types/full-signature.js';
import { fixture, project, root } from './project.js';

export const TYPESCRIPTS = {
  7: join(root, 'node_modules/typescript'),
  5.9: fixture('toolchains/node_modules/typescript'),
};

/** A project with `packages`, and the given version of TypeScript, if any. */
export function projectWith(version, files, packages = []) {
  const folder = project(files, packages);
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  if (version)
    symlinkSync(TYPESCRIPTS[version], join(folder, 'node_modules/typescript'), 'junction');
  return folder;
}

/** The signatures of a file's named functions, and the files that they depend on. */
export function readFunctions(path) {
  const files = new Files();
  const module = new Modules(files).at(path);
  if (!module) throw new Error(files.failures.get(path));
  const named = module.functions.toReversed().flatMap((node) => {
    const name = (node.id ?? module.parents.get(node).id ?? module.parents.get(node).key)?.name;
    return name ? [[name, readFullSignature({ module, node }, { typed: () => true })]] : [];
  });
  return { signatures: Object.fromEntries(named), files };
}

/** A type in about the notation of TypeScript. With `sorted`, no order shows. */
export function show(type, sorted = false) {
  const each = (inner) => show(inner, sorted);
  const list = (items) => (sorted ? items.toSorted() : items);
  const member = ({ name, optional, type: inner }) =>
    `${name}${optional ? '?' : ''}: ${each(inner)}`;
  switch (type?.kind) {
    case 'literal':
      return type.text ? `${type.text}=${type.value}` : JSON.stringify(type.value);
    case 'template':
      return `\`${String.raw({ raw: type.texts }, ...type.holes.map((hole) => `<${hole}>`))}\``;
    case 'list':
    case 'record':
      return `${type.kind}(${each(type.item)})`;
    case 'tuple':
      return `[${type.items.map(each).join(', ')}]`;
    case 'object':
      return `{${[...list(type.members.map(member)), ...(type.others ? [`...${each(type.others)}`] : [])].join(', ')}}`;
    case 'union':
      return list(type.arms.map(each)).join('|') || 'never';
    case 'opaque':
    case 'unread':
      return `${type.kind}(${type.what ?? type.why})`;
    default:
      return type?.kind ?? 'none';
  }
}
