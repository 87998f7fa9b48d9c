import { builtin } from '../system/builtin.js';

export type Undo = () => void;

/** `import { exit } from 'node:process'` binds a copy, which must be updated after a change. */
const updateImports = (): void => builtin('node:module').syncBuiltinESMExports();

/** Sets properties, even those with only a getter, and returns a function that restores them. */
export function replaceProperties(changes: [owner: object, name: string, value: unknown][]): Undo {
  const undos = changes.map(([owner, name, value]) => {
    const before = Object.getOwnPropertyDescriptor(owner, name);
    const enumerable = before?.enumerable ?? false;
    Object.defineProperty(owner, name, { value, enumerable, configurable: true, writable: true });
    return () =>
      before ? Object.defineProperty(owner, name, before) : Reflect.deleteProperty(owner, name);
  });
  updateImports();
  return () => {
    for (const undo of undos) undo();
    updateImports();
  };
}
