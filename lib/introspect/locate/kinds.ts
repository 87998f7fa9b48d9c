// The kinds of value that the search tells apart.
import type { Fn, Node } from '../function/ast.js';
import type { Module, Place } from '../modules/module.js';

export type Members = Map<string, () => Value[]>;

export type Given = ((index: number) => Value[]) & { site?: Place };
/** The arguments of the calls that led to a value, by function: what a closure holds on to. */
export type Frames = ReadonlyMap<Node, Given>;

export type Class = Node<'ClassDeclaration' | 'ClassExpression'>;

/** `hidden` marks what a private or protected member holds. */
export type Value = Kind & { hidden?: boolean };

type Kind =
  | ({ kind: 'function'; frames: Frames } & Place<Fn>)
  | ({ kind: 'object'; frames: Frames } & Place)
  | ({ kind: 'class' | 'instance' } & Place<Class>)
  | { kind: 'module'; module: Module }
  /** Members that were assigned one by one. */
  | { kind: 'assigned'; members: Members }
  /** What `command` or `lazy` returns. */
  | { kind: 'wrapped'; inner: () => Value[]; details: () => Value[] }
  /** Something of fncli's own, by its export. */
  | { kind: 'library'; name: string }
  /** Something in a package, which is only read if it turns out to be a command. */
  | { kind: 'package'; open: () => Value[] }
  /** `bound` is surely a function, and `unwritten` a field that the class gives no value. */
  | { kind: 'unknown'; bound?: true; unwritten?: true };
