import { builtin } from '../system/builtin.js';

export type Undo = () => void;

/** `import { exit } from 'node:process'` holds a copy, which has to be told of a change. */
const updateImports = (): void => builtin('node:module').syncBuiltinESMExports();

/** Sets properties, also where there is only a getter, and gives the way back. */
export function replace(changes: [holder: object, name: string, value: unknown][]): Undo {
  const undos = changes.map(([holder, name, value]) => {
    const before = Object.getOwnPropertyDescriptor(holder, name);
    const enumerable = before?.enumerable ?? false;
    Object.defineProperty(holder, name, { value, enumerable, configurable: true, writable: true });
    return () =>
      before ? Object.defineProperty(holder, name, before) : Reflect.deleteProperty(holder, name);
  });
  updateImports();
  return () => {
    for (const undo of undos) undo();
    updateImports();
  };
}
